# A geom sees only its own rows. So each plot's layout is made to show the labels of a panel all
# that is drawn there, and to leave room beside it for a column of names.

watch_panels <- function(layout) {
  if (isTRUE(layout$shows_trellis_labels)) return(invisible())
  layout$shows_trellis_labels <- TRUE
  render <- layout$render
  layout$render <- function(self, panels, data, theme, ...) {
    numbers <- seq_len(max(lengths(panels)))
    joined <- lapply(numbers, join_labels, panels = panels, data = data, paper = paper_of(theme))
    room <- do.call(pmax, lapply(joined, room_wanted, layout = self))
    for (number in numbers[lengths(joined) > 0]) {
      grob <- joined[[number]]
      grob$overhang <- room
      if (any(room > 0)) grob$vp <- viewport(clip = "off")
      for (place in grob$places) panels[[place]][[number]] <- nullGrob()
      panels[[max(grob$places)]][[number]] <- grob
    }
    with_room(render(panels, data, theme, ...), room)
  }
}

# One grob for all the label layers of a panel, or NULL.
join_labels <- function(number, panels, data, paper) {
  grobs <- lapply(panels, function(layer) if (number <= length(layer)) layer[[number]])
  places <- which(vapply(grobs, inherits, TRUE, "trellis_labels"))
  if (!length(places)) return(NULL)
  joined <- grobs[[places[1]]]
  joined$others <- lapply(setdiff(seq_along(grobs), places), function(place) {
    rows <- data[[place]][as.integer(data[[place]]$PANEL) == number, , drop = FALSE]
    list(grob = grobs[[place]], data = rows, is_above = place > max(places))
  })
  joined$layers <- lapply(unname(grobs[places]), function(grob) {
    layer <- grob$layers[[1]]
    layer$data <- moved_to_markers(layer$data, joined$others)
    layer$rules$edge <- side_of(layer, joined$others)
    layer
  })
  joined$places <- places
  joined$paper <- paper
  joined
}

paper_of <- function(theme) {
  fill_of <- function(name) {
    element <- ggplot2::calc_element(name, theme)
    if (inherits(element, "element_rect")) element$fill
  }
  Reduce(colour_over, c(fill_of("plot.background"), fill_of("panel.background")), "white")
}

# The side for which room is to be made. Given none, the engine takes that on which lines end.
side_of <- function(layer, others) {
  named <- layer$data[has_name(layer$data), ]
  if (!nrow(named)) return("any")
  if (layer$rules$side != "any") return(layer$rules$side)
  lines <- Filter(function(other) all(c("x", "y", "linetype") %in% names(other$data)), others)
  ends <- function(extreme) {
    unlist(lapply(lines, function(line) {
      x <- as.double(line$data$x)
      is_end <- x == stats::ave(x, line$data$group, FUN = extreme)
      paste(x[is_end], as.double(line$data$y)[is_end])
    }))
  }
  keys <- paste(as.double(named$x), as.double(named$y))
  if (all(keys %in% ends(max))) "right" else if (all(keys %in% ends(min))) "left" else "any"
}

# In points, beyond the left, top, right and bottom. The panel's size is not known yet.
room_wanted <- function(grob, layout) {
  room <- c(0, 0, 0, 0)
  panel <- 0.6 * grDevices::dev.size() * points_per_inch /
    c(max(layout$layout$COL), max(layout$layout$ROW))
  for (layer in grob$layers[layout$coord$is_linear() || inherits(layout$coord, "CoordTrans")]) {
    named <- layer$data[has_name(layer$data), ]
    edge <- match(layer$rules$edge, edges)
    if (is.na(edge)) next
    at <- grob$locate(named)
    extent <- measure_texts(named$label, named, layer$rules$parse)
    inside <- list(at$x, 1 - at$y, 1 - at$x, at$y)[[edge]] * panel[2 - edge %% 2]
    wanted <- extent[, 2 - edge %% 2] + (if (edge %% 2) 2.7 else 0.5) * named$size * .pt - inside
    room[edge] <- ceiling(max(room[edge], wanted[inside >= 0], na.rm = TRUE))
  }
  room
}

edges <- c("left", "above", "right", "below")

with_room <- function(table, room) {
  for (edge in which(room > 0)) {
    cells <- table$layout[grepl("^panel", table$layout$name), ]
    after <- list(cells$l - 1, cells$t - 1, cells$r, cells$b)[[edge]]
    add <- if (edge %% 2) gtable::gtable_add_cols else gtable::gtable_add_rows
    for (place in sort(unique(after), decreasing = TRUE)) {
      table <- add(table, at_points(room[edge]), place)
    }
  }
  table
}
