# States a panel's problem to the engine, at the size at which the panel is being drawn.

# Axes are a little wider or narrower at each dpi. So labels are placed on a page whose sides are
# rounded down to steps of this ratio, and then spread over the panel.
page_step <- 1.02

makeContent.trellis_labels <- function(x) {
  page <- panel_size()
  centres <- vapply(x$layers, function(layer) layer$rules$side == "center", TRUE)
  around <- surroundings_of(x$others, x$locate, page, any(centres))
  layers <- lapply(x$layers, measure_layer, x$locate, page, around$markers)
  # Layers with the same rules are placed together. Each group keeps off those before it.
  groups <- vapply(seq_along(layers), function(i) {
    rules <- layers[[i]]$rules
    if (rules$choices$limit) i else Position(function(it) identical(it$rules, rules), layers)
  }, 1L)
  for (group in split(seq_along(layers), groups)) {
    layers[group] <- place_layers(layers[group], around, page, x$overhang)
    around <- Reduce(with_labels, layers[group], around)
  }
  corner <- deviceLoc(unit(0, "npc"), unit(0, "npc"), valueOnly = TRUE)
  setChildren(x, do.call(gList, lapply(seq_along(layers), function(i) {
    labels <- layers[[i]]$data
    labels$panel_left <- corner$x * points_per_inch
    labels$panel_depth <- (grDevices::dev.size()[2] - corner$y) * points_per_inch
    add_to_report(layers[[i]]$report, labels)
    draw_labels(labels[labels$outcome == "placed", ], layers[[i]], x$paper, i)
  })))
}

has_name <- function(data) {
  grepl("[^[:space:]]", data$label) & data$size > 0
}

# The row of the largest marker at each of these places, or NA.
marker_at <- function(places, markers) {
  key <- function(rows) complex(real = round(rows$x * 16), imaginary = round(rows$y * 16))
  by_size <- order(-markers$radius)
  by_size[match(key(places), key(markers)[by_size])]
}

# Puts x and y in points, and adds the layer's `forms` and the engine's `points`.
measure_layer <- function(layer, locate, page, markers) {
  data <- layer$data
  data[c("data_x", "data_y")] <- list(as.double(data$x), as.double(data$y))
  nudged <- data
  nudged[c("x", "y")] <- list(as.double(data$x) + data$nudge_x, as.double(data$y) + data$nudge_y)
  nudged <- locate(nudged)
  data <- locate(data)
  nudge <- rbind((nudged$x - data$x) * page[1], (nudged$y - data$y) * page[2])
  nudge[, data$nudge_x == 0 & data$nudge_y == 0] <- NA
  data$x <- snap_to_edges(data$x) * page[1]
  data$y <- snap_to_edges(data$y) * page[2]
  own <- marker_at(data, markers)
  given <- marker_radius(data$point.size, data$point.stroke)
  data$radius <- value_or(given, value_or(markers$radius[own], 0))
  data$marker_fill <- markers$fill[own]
  border <- layer$look$border
  data$inset <- if (is.null(border)) 0 else length_for_each(border$padding, data)
  margin <- data$inset + if (is.null(border)) 0 else line_width(border$lwd) / 2
  layer$forms <- measure_forms(data, which(has_name(data)), layer$rules)
  layer$points <- list(
    at = rbind(data$x, data$y), radius = data$radius, forced = as_forced(data$forced),
    priority = as_priority(data$priority),
    box = bounding_boxes(layer$forms$whole$extent, margin, data$angle),
    wrapped_box = bounding_boxes(layer$forms$wrapped$extent, margin, data$angle),
    pin = value_or(pin_offsets(data$pin.x, data$pin.y), nudge)
  )
  layer$data <- data
  layer
}

# The engine's points for the markers that are none of the layers' own.
unnamed_points <- function(markers, layers) {
  own <- do.call(rbind, lapply(layers, function(layer) layer$data[c("x", "y", "radius")]))
  markers <- markers[is.na(marker_at(markers, own)), ]
  none <- matrix(0, 2, nrow(markers))
  list(
    at = rbind(markers$x, markers$y), radius = markers$radius, forced = none[1, ],
    priority = none[1, ] + NA, box = none, wrapped_box = none, pin = none + NA
  )
}

# Gives each layer's data what became of its labels.
place_layers <- function(layers, around, page, overhang) {
  parts <- c(lapply(layers, `[[`, "points"), list(unnamed_points(around$markers, layers)))
  points <- do.call(Map, c(list(function(...) as.double(c(...))), parts))
  stretch <- page / page_step^floor(log(page, page_step))
  shrunk <- function(lengths) round(as.double(lengths) / stretch * 4096) / 4096
  rows <- do.call(rbind, lapply(layers, function(layer) layer$data[c("label", "size")]))
  font_size <- if (any(has_name(rows))) stats::median(rows$size[has_name(rows)]) * .pt else 1
  settings <- engine_settings(layers[[1]]$rules, shrunk(page), font_size)
  settings$overhang <- overhang
  if (any(around$markers$is_above)) settings$inside <- 0L
  at <- matrix(shrunk(points$at), 2)
  points[c("x", "y", "pin")] <- list(at[1, ], at[2, ], as.double(points$pin) / stretch)
  # A box keeps its size, and only its middle moves.
  middles <- (around$boxes[1:2, , drop = FALSE] + around$boxes[3:4, , drop = FALSE]) / 2
  shift <- middles / stretch - middles
  obstacles <- list(
    boxes = as.double(around$boxes + rbind(shift, shift)),
    lines = lapply(around$lines, function(line) replace(line, 1, list(shrunk(line[[1]])))),
    areas = lapply(around$areas, shrunk)
  )
  result <- as.data.frame(.Call(C_place, ncol(at), points, obstacles, settings))
  result$blocker <- rows$label[result$blocker]
  owner <- rep(seq_along(parts), vapply(parts, function(part) length(part$radius), 1L))
  Map(with_results, layers, split(result, factor(owner, seq_along(layers))), list(stretch))
}

with_results <- function(layer, result, stretch) {
  data <- layer$data
  data[names(result)] <- result
  for (axis in list(c("x", "left", "right"), c("y", "bottom", "top"))) {
    gain <- stretch[match(axis[1], c("x", "y"))] - 1
    on_box <- c(axis[2:3], paste0("leader_", axis[1], "end"))
    data[on_box] <- data[on_box] + gain * (data[[axis[2]]] + data[[axis[3]]]) / 2
    start <- paste0("leader_", axis[1])
    data[[start]] <- data[[start]] + data[[axis[1]]] * gain / (1 + gain)
  }
  forms <- layer$forms
  data$text <- ifelse(data$wrapped, forms$wrapped$text, forms$whole$text)
  extent <- forms$whole$extent
  extent[data$wrapped, ] <- forms$wrapped$extent[data$wrapped, ]
  data[colnames(extent)] <- as.data.frame(extent)
  layer$data <- data
  layer
}

# Later labels never cover this layer's, nor their leaders.
with_labels <- function(around, layer) {
  placed <- layer$data[layer$data$outcome == "placed", ]
  around$boxes <- cbind(around$boxes, t(as.matrix(placed[c("left", "bottom", "right", "top")])))
  ends <- t(placed[!is.na(placed$leader_x), paste0("leader_", c("x", "y", "xend", "yend"))])
  if (ncol(ends)) around$lines <- c(around$lines, list(list(rbind(ends, NA, NA), 0, avoid_always)))
  around
}

# A page too small for its axes leaves a panel of no size, which the engine would refuse.
panel_size <- function() {
  whole <- unit(1, "npc")
  inches <- c(convertWidth(whole, "in", TRUE), convertHeight(whole, "in", TRUE))
  pmax(inches * points_per_inch, 0.01)
}

# Keeps a point on the panel's limit inside it, whatever the rounding of its scale.
snap_to_edges <- function(npc) {
  clamped <- pmin(pmax(as.double(npc), 0), 1)
  ifelse(abs(npc - clamped) < 1e-9, clamped, npc)
}

# R's lwd counts 96ths of an inch.
line_width <- function(lwd) {
  lwd * points_per_inch / 96
}

# Of the circle that geom_point() draws: R gives it 3/8 of the font size, and then its outline.
marker_radius <- function(size, stroke) {
  lwd <- ifelse(is.na(stroke), 0, stroke) * .stroke / 2
  radius <- 3 / 8 * (size * .pt + lwd) + line_width(lwd) / 2
  pmax(as.double(radius), 0)
}

length_for_each <- function(length, data) {
  with_font(font_of(data), in_points(rep(length, nrow(data))))
}

# A column for each text, with the sides of the upright box around it.
bounding_boxes <- function(extent, margin, angle) {
  width <- extent[, "width"] + 2 * margin
  height <- extent[, "height"] + 2 * margin
  across <- abs(cospi(angle / 180))
  up <- abs(sinpi(angle / 180))
  boxes <- rbind(width * across + height * up, width * up + height * across)
  boxes[, extent[, "width"] == 0] <- 0
  boxes
}

# A pin with only one of its offsets has 0 for the other.
pin_offsets <- function(x, y) {
  offsets <- rbind(as.double(x), as.double(y)) * points_per_inch / 25.4
  offsets[is.na(offsets)] <- 0
  offsets[, is.na(x) & is.na(y)] <- NA
  offsets
}

engine_settings <- function(rules, page, font_size) {
  resolve <- function(length) if (is.null(length)) NA_real_ else in_points(length)
  lengths <- with_font(gpar(fontsize = font_size), list(
    padding = rep(resolve(rules$padding), 2),
    spacing = resolve(rules$spacing),
    longest_leader = resolve(rules$longest_leader)
  ))
  side <- as_choice(rules$side, "side", sides)
  c(list(page = page, font_size = font_size, side = side), lengths, rules$choices)
}
