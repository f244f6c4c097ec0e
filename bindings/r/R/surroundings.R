# What a panel's other layers draw, in points: markers, lines, texts and areas.

# As in trellismap.h.
avoid_always <- 0L
avoid_if_possible <- 1L
avoid_lightly <- 2L

surroundings_of <- function(others, locate, page, with_areas) {
  of_class <- function(other, classes) Filter(function(grob) inherits(grob, classes), other$grobs)
  gather <- function(classes, describe) {
    unlist(recursive = FALSE, lapply(others, function(other) {
      unlist(recursive = FALSE, lapply(of_class(other, classes), describe, other))
    }))
  }
  others <- lapply(others, function(other) c(other, list(grobs = leaves_of(other$grob))))
  texts <- lapply(others, function(other) text_boxes(other$data, locate, page))
  list(
    markers = do.call(rbind, c(list(no_markers), gather("points", markers_of))),
    lines = gather(c("lines", "polyline", "segments"), lines_of),
    areas = if (with_areas) gather(c("rect", "polygon", "pathgrob"), areas_of),
    boxes = do.call(cbind, c(list(matrix(0, 4, 0)), texts))
  )
}

# But for those with a viewport of their own, which lie elsewhere.
leaves_of <- function(grob) {
  if (!is.grob(grob) && !inherits(grob, "gList")) return(list())
  if (is.grob(grob) && !is.null(grob$vp)) return(list())
  children <- if (inherits(grob, "gList")) grob else grob$children
  if (is.null(children)) list(grob) else do.call(c, unname(lapply(children, leaves_of)))
}

no_markers <- data.frame(
  x = double(), y = double(), radius = double(), fill = character(), is_above = logical()
)

first_given <- function(value, otherwise) {
  if (length(value)) value else otherwise
}

markers_of <- function(grob, other) {
  count <- length(grob$x)
  each <- function(value, otherwise) rep_len(first_given(value, otherwise), count)
  shape <- each(if (is.numeric(grob$pch)) grob$pch, 19)
  outline <- each(grob$gp$col, "black")
  fill <- ifelse(shape > 20, each(grob$gp$fill, NA), ifelse(shape < 15, NA, outline))
  # R gives a circle 3/8 of the font size. Corners reach further.
  reach <- ifelse(shape %in% c(2, 6, 17, 24, 25), 1.55, ifelse(shape %in% c(1, 16, 19:21), 1, 1.4))
  markers <- data.frame(
    x = in_points(grob$x), y = convertY(grob$y, "in", TRUE) * points_per_inch,
    radius = 3 / 8 * reach * each(grob$gp$fontsize, 12) + line_width(each(grob$gp$lwd, 1)) / 2,
    fill = as.character(fill), is_above = other$is_above
  )
  list(markers[is.finite(markers$x + markers$y + markers$radius), ])
}

# A matrix of two rows for each line or ring.
outlines_of <- function(grob, closed) {
  parts <- unclass(grobCoords(grob, closed = closed))
  lapply(parts, function(part) rbind(part$x, part$y) * points_per_inch)
}

lines_of <- function(grob, other) {
  is_reference <- any(c("xintercept", "yintercept", "slope") %in% names(other$data))
  width <- line_width(max(grob$gp$lwd, 0, na.rm = TRUE))
  lapply(unname(outlines_of(grob, closed = FALSE)), function(vertices) {
    list(vertices, width, if (is_reference) avoid_lightly else avoid_if_possible)
  })
}

# The rings of one area have one name.
areas_of <- function(grob, other) {
  rings <- outlines_of(grob, closed = TRUE)
  owners <- if (inherits(grob, "pathgrob")) first_given(names(rings), 1) else seq_along(rings)
  parted <- lapply(unname(rings), cbind, NA_real_)
  unname(lapply(split(parted, factor(owners, unique(owners))), do.call, what = cbind))
}

# Of geom_text() and geom_label(): a column of left, bottom, right and top for each.
text_boxes <- function(data, locate, page) {
  if (!all(c("label", "lineheight", "x", "y") %in% names(data))) return(NULL)
  data$label <- as.character(data$label)
  data <- data[!is.na(data$label) & has_name(data) & is.finite(data$x + data$y), ]
  if (!nrow(data)) return(NULL)
  at <- locate(data)
  extent <- measure_texts(data$label, data)
  share <- function(just) {
    words <- c(left = 0, bottom = 0, right = 1, top = 1)
    value_or(if (is.numeric(just)) just else unname(words[as.character(just)]), 0.5)
  }
  across <- (0.5 - share(data$hjust)) * extent[, "width"]
  up <- (0.5 - share(data$vjust)) * extent[, "height"]
  turn <- data$angle / 180
  middle <- rbind(
    at$x * page[1] + across * cospi(turn) - up * sinpi(turn),
    at$y * page[2] + across * sinpi(turn) + up * cospi(turn)
  )
  half <- bounding_boxes(extent, if (is.null(data$fill)) 0 else data$size * .pt / 3, data$angle) / 2
  rbind(middle - half, middle + half)
}
