# The geoms: from a layer's data to one grob for each panel, which places its labels when drawn.

# An NA for one of `inherited_aesthetics` takes that of ggplot2's own geom, and so of the theme.
shared_aesthetics <- list(
  colour = NA, size = NA, angle = 0, hjust = NA, vjust = NA, alpha = NA, family = NA,
  fontface = NA, lineheight = 0.9, priority = 0, forced = FALSE, point.size = NA,
  point.stroke = 0.5, pin.x = NA, pin.y = NA, nudge_x = 0, nudge_y = 0, segment.colour = NA,
  segment.alpha = NA, segment.size = 0.25, segment.linetype = 1
)
inherited_aesthetics <- c("colour", "size", "family", "fontface", "fill")

GeomTextTrellis <- ggproto("GeomTextTrellis", ggplot2::Geom,
  required_aes = c("x", "y", "label"),
  non_missing_aes = c("size", "angle", "lineheight"),
  default_aes = do.call(aes, shared_aesthetics),
  defaults = function() geom_text_trellis()$geom_params,
  model = function() ggplot2::GeomText,

  draw_key = function(self, data, params, size) {
    data[c("hjust", "vjust")] <- 0.5
    data$size <- data$size * if (is.null(params$look)) 1 else params$look$mm_per_size
    self$model()$draw_key(data, params, size)
  },

  use_defaults = function(self, data, ...) {
    model <- self$model()
    defaults <- self$default_aes
    for (name in intersect(inherited_aesthetics, names(defaults))) {
      if (identical(defaults[[name]], NA)) defaults[[name]] <- model$default_aes[[name]]
    }
    merged <- ggproto(NULL, model, default_aes = defaults, required_aes = self$required_aes)
    ggproto_parent(ggplot2::Geom, merged)$use_defaults(data, ...)
  },

  # A row without a label stays, to be avoided.
  handle_na = function(self, data, params) {
    text <- as.character(data$label)
    text[is.na(data$label)] <- ""
    data$label <- enc2utf8(text)
    ggproto_parent(ggplot2::Geom, self)$handle_na(data, params)
  },

  draw_layer = function(self, data, params, layout, coord) {
    params$report <- new_report(length(unique(data$PANEL)))
    watch_panels(layout)
    ggproto_parent(ggplot2::Geom, self)$draw_layer(data, params, layout, coord)
  },

  # The defaults serve a layer that another function makes, as in stat_summary(geom = ).
  draw_panel = function(self, data, panel_params, coord, rules = self$defaults()$rules,
                        look = self$defaults()$look, report = new_report(1)) {
    check_aesthetics(data)
    data$size <- data$size * look$mm_per_size
    if (rules$side == "any" && inherits(data$geometry, c("sfc_POLYGON", "sfc_MULTIPOLYGON"))) {
      rules$side <- "center"
    }
    gTree(
      layers = list(list(data = data, rules = rules, look = look, report = report)),
      locate = function(rows) coord$transform(rows, panel_params),
      others = list(), paper = "white", overhang = c(0, 0, 0, 0), cl = "trellis_labels"
    )
  }
)

GeomLabelTrellis <- ggproto("GeomLabelTrellis", GeomTextTrellis,
  default_aes = do.call(aes, c(shared_aesthetics, fill = NA)),
  defaults = function() geom_label_trellis()$geom_params,
  model = function() ggplot2::GeomLabel
)

check_aesthetics <- function(data) {
  as_priority(data$priority)
  as_forced(data$forced)
  for (name in c("point.size", "point.stroke", "pin.x", "pin.y", "nudge_x", "nudge_y")) {
    require_that(is.numeric(data[[name]]) || all(is.na(data[[name]])), name, "numbers")
  }
}

# These two give numbers, which ggplot2 does not group by.
as_priority <- function(values) {
  require_that(!is.character(values), "priority", "numbers, dates or a factor")
  as.double(xtfrm(values))
}

as_forced <- function(values) {
  require_that(is.logical(values) || all(values %in% c(0, 1, NA)), "forced", "TRUE or FALSE")
  as.double(values)
}
