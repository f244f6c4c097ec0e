#include "scene/simplify.h"

void simplify(const Point *vertices, size_t count, double tolerance, bool *is_kept) {
    while (count > 2) {
        Point from = vertices[0],
              along = {vertices[count - 1].x - from.x, vertices[count - 1].y - from.y};
        double length = along.x * along.x + along.y * along.y,
               per_length = length > 0 ? 1 / length : 0, greatest = tolerance * tolerance;
        size_t farthest = 0;
        for (size_t i = 1; i + 1 < count; i++) {
            double x = vertices[i].x - from.x, y = vertices[i].y - from.y,
                   share = clamp((x * along.x + y * along.y) * per_length, 0, 1);
            x -= share * along.x;
            y -= share * along.y;
            farthest = x * x + y * y > greatest ? i : farthest;
            greatest = greater(greatest, x * x + y * y);
        }
        if (!farthest)
            return;
        is_kept[farthest] = true;
        simplify(vertices, farthest + 1, tolerance, is_kept);
        vertices += farthest;
        is_kept += farthest;
        count -= farthest;
    }
}
