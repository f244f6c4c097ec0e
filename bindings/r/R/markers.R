# What a layer takes from the points that another draws: their places, and the scale of their sizes.

with_markers <- function(layer) {
  ggproto(NULL, layer,
    setup_layer = function(self, data, plot) {
      data <- ggproto_parent(layer, self)$setup_layer(data, plot)
      mapping <- self$computed_mapping
      if (!is.null(mapping$priority)) mapping$priority <- through(as_priority, mapping$priority)
      if (!is.null(mapping$forced)) mapping$forced <- through(as_forced, mapping$forced)
      self$computed_mapping <- mapping
      follow_markers(self, data, plot)
    },

    compute_aesthetics = function(self, data, plot) {
      data <- ggproto_parent(layer, self)$compute_aesthetics(data, plot)
      is_raw <- !is.null(data$point.size) && !inherits(data$point.size, "AsIs") &&
        !plot$scales$has_scale("point.size")
      self$size_scale <- if (is_raw) plot$scales$get_scales("size")
      data
    },

    # By now the scale is trained, on the markers alone.
    finish_statistics = function(self, data) {
      scale <- self$size_scale
      if (!is.null(scale) && nrow(data)) {
        data$point.size <- scale$map(scale$transform(data$point.size))
      }
      ggproto_parent(layer, self)$finish_statistics(data)
    }
  )
}

is_staged <- function(mapping) {
  any(c("after_scale", "after_stat", "stage", "from_theme") %in% all.names(mapping))
}

through <- function(convert, mapping) {
  if (is_staged(mapping)) mapping else aes(value = convert(!!mapping))$value
}

moves_markers <- function(layer) {
  inherits(layer$geom, "GeomPoint") && inherits(layer$stat, "StatIdentity") &&
    !inherits(layer$position, "PositionIdentity")
}

# A text for each row, which is equal for rows of two layers that stand for one point.
row_keys <- function(layer, data, columns) {
  places <- lapply(layer$computed_mapping[c("x", "y")], function(mapping) {
    if (!is.null(mapping) && !is_staged(mapping)) rlang::eval_tidy(mapping, data)
  })
  parts <- c(places, as.list(data)[columns], list(character(nrow(data))))
  make.unique(do.call(paste, unname(parts)))
}

# For the layer at `place`. Facets may repeat its `count` rows, in whole blocks.
numbered <- function(rows, count, place) {
  place * 1e9 + (seq_along(rows) - 1) %% count
}

# Numbers the rows of each layer of jittered, dodged or nudged points, and gives ours the numbers of
# theirs, by which moved_to_markers() finds where they were drawn.
follow_markers <- function(labels, data, plot) {
  if (!inherits(labels$stat, "StatIdentity") || inherits(labels$position, "PositionNudge")) {
    return(data)
  }
  own_place <- Position(function(layer) identical(layer, labels), plot$layers, nomatch = 0)
  places <- which(vapply(plot$layers, moves_markers, TRUE))
  if (any(places > own_place) && inherits(labels$position, "PositionIdentity")) {
    warning(warningCondition(
      "Labels follow only moved points that come before them. Add the points' layer first.",
      class = "trellismap_warning"
    ))
  }
  found <- rep(NA_real_, nrow(data))
  for (place in places[places < own_place]) {
    markers <- plot$layers[[place]]
    theirs <- markers$layer_data(plot$data)
    shared <- Filter(function(name) is.atomic(data[[name]]), intersect(names(data), names(theirs)))
    rows <- match(row_keys(labels, data, shared), row_keys(markers, theirs, shared))
    markers$computed_mapping$trellis_row <-
      aes(row = numbered(.data$PANEL, !!nrow(theirs), !!place))$row
    found <- value_or(found, numbered(seq_len(nrow(theirs)), nrow(theirs), place)[rows])
  }
  if (all(is.na(found))) return(data)
  data$trellis_follows <- found
  labels$computed_mapping$trellis_follows <- aes(row = .data$trellis_follows)$row
  data
}

moved_to_markers <- function(data, others) {
  for (other in others) {
    rows <- match(data$trellis_follows, other$data$trellis_row, incomparables = NA)
    for (axis in c("x", "y")[any(!is.na(rows))]) {
      data[[axis]] <- value_or(as.double(other$data[[axis]])[rows], as.double(data[[axis]]))
    }
  }
  data
}
