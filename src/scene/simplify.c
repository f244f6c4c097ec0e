#include "scene/simplify.h"

void simplify(const Point *vertices, size_t count, double tolerance, bool *is_kept) {
    while (count > 2) {
        double greatest = tolerance * tolerance;
        size_t farthest = 0;
        for (size_t i = 1; i + 1 < count; i++) {
            double off = squared_distance_to_segment(vertices[i], vertices[0], vertices[count - 1]);
            farthest = off > greatest ? i : farthest;
            greatest = greater(greatest, off);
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
