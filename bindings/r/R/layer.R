# The functions that users add to a plot, and the checks of their arguments.

geom_text_trellis <- function(mapping = NULL, data = NULL, stat = "identity",
                              position = "identity", ..., parse = FALSE, wrap = TRUE,
                              padding = NULL, spacing = 0, positions = "slide", inside = TRUE,
                              clarity = "strict", leaders = NA, max.leader = NULL,
                              max.labels = Inf, avoid.points = FALSE, effort = "normal",
                              na.rm = FALSE, show.legend = NA, inherit.aes = TRUE,
                              density = "full", side = "any", size.unit = "mm", halo = NA,
                              halo.colour = NULL) {
  rules <- placement_rules(
    parse, wrap, padding, spacing, positions, inside, clarity, leaders, max.leader, max.labels,
    avoid.points, effort, density, side
  )
  require_that(is.logical(halo) && length(halo) == 1, "halo", "TRUE, FALSE or NA")
  look <- list(mm_per_size = mm_per(size.unit), halo = halo, halo_colour = halo.colour)
  trellis_layer(
    geom = GeomTextTrellis, mapping = mapping, data = data, stat = stat, position = position,
    show.legend = show.legend, inherit.aes = inherit.aes,
    params = list(rules = rules, look = look, na.rm = na.rm, ...)
  )
}

geom_label_trellis <- function(mapping = NULL, data = NULL, stat = "identity",
                               position = "identity", ..., label.padding = 0.25,
                               label.r = 0.15, label.size = 0.25, parse = FALSE, wrap = TRUE,
                               padding = 0, spacing = 0.1, positions = "slide", inside = TRUE,
                               clarity = "strict", leaders = NA, max.leader = NULL,
                               max.labels = Inf, avoid.points = FALSE, effort = "normal",
                               na.rm = FALSE, show.legend = NA, inherit.aes = TRUE,
                               density = "full", side = "any", size.unit = "mm") {
  rules <- placement_rules(
    parse, wrap, padding, spacing, positions, inside, clarity, leaders, max.leader, max.labels,
    avoid.points, effort, density, side
  )
  if (identical(label.size, NA)) label.size <- 0
  require_that(is_amount(label.size), "label.size", "a number of at least 0")
  border <- list(
    padding = as_length(label.padding, "label.padding"),
    radius = as_length(label.r, "label.r"),
    lwd = label.size * .pt
  )
  look <- list(mm_per_size = mm_per(size.unit), halo = FALSE, border = border)
  trellis_layer(
    geom = GeomLabelTrellis, mapping = mapping, data = data, stat = stat, position = position,
    show.legend = show.legend, inherit.aes = inherit.aes,
    params = list(rules = rules, look = look, na.rm = na.rm, ...)
  )
}

# What to give in place of each of ggrepel's arguments.
for_ggrepel <- c(
  box.padding = "`padding`", point.padding = "`point.size`", max.overlaps = "`max.labels`",
  min.segment.length = "`leaders`", force = "`max.leader`", force_pull = "`max.leader`",
  max.time = "`effort`", max.iter = "`effort`", direction = "`side`", xlim = "`side`",
  ylim = "`side`", bg.colour = "`halo.colour`", bg.color = "`halo.colour`", bg.r = "`halo`",
  seed = "nothing, as the layout is never random", verbose = "`trellis_placements()`",
  arrow = "`segment.colour` and the like, as leaders are plain lines",
  segment.curvature = "`segment.colour` and the like, as leaders are plain lines"
)

trellis_layer <- function(stat, position, params, ...) {
  is_mid_stack <- inherits(position, "PositionStack") && !position$vjust %in% 0:1
  if (is_mid_stack && params$rules$side == "any") params$rules$side <- "center"
  theirs <- intersect(names(params), names(for_ggrepel))
  for (name in theirs) {
    text <- sprintf("`%s` is ggrepel's, and is ignored. Use %s.", name, for_ggrepel[[name]])
    warning(text, call. = FALSE)
  }
  # layer_sf() finds the geometry column by itself.
  is_sf <- identical(stat, "sf_coordinates") || inherits(stat, "StatSfCoordinates")
  make <- if (is_sf) ggplot2::layer_sf else ggplot2::layer
  params <- params[!names(params) %in% theirs]
  with_markers(make(stat = stat, position = position, params = params, ...))
}

mm_per <- function(size.unit) {
  units <- c(mm = 1, pt = 1 / .pt, cm = 10, "in" = 25.4, pc = 12 / .pt)
  units[[as_choice(size.unit, "size.unit", names(units)) + 1]]
}

sides <- c("any", "right", "left", "above", "below", "center")

placement_rules <- function(parse, wrap, padding, spacing, positions, inside, clarity, leaders,
                            max.leader, max.labels, avoid.points, effort, density, side) {
  require_that(is.logical(leaders) && length(leaders) == 1, "leaders", "TRUE, FALSE or NA")
  require_that(
    identical(max.labels, Inf) || (is_amount(max.labels) && max.labels >= 1),
    "max.labels", "a number of at least 1"
  )
  list(
    parse = as_flag(parse, "parse"),
    wrap = as_flag(wrap, "wrap"),
    side = sides[as_choice(side, "side", sides) + 1],
    padding = if (!is.null(padding)) as_length(padding, "padding"),
    spacing = as_length(spacing, "spacing"),
    longest_leader = if (!is.null(max.leader)) as_length(max.leader, "max.leader"),
    # These are as the engine takes them.
    choices = list(
      positions = as_choice(positions, "positions", c("corners", "sides", "slide")),
      clarity = as_choice(clarity, "clarity", c("none", "loose", "strict")),
      density = as_choice(density, "density", c("full", "normal", "sparse")),
      effort = as_choice(effort, "effort", c("fast", "normal", "best")),
      inside = as.integer(as_flag(inside, "inside")),
      avoid_points = as.integer(as_flag(avoid.points, "avoid.points")),
      leaders = as.integer(leaders),
      limit = if (max.labels > .Machine$integer.max) 0L else as.integer(max.labels)
    )
  )
}

require_that <- function(condition, name, expected) {
  if (!condition) stop(sprintf("`%s` must be %s.", name, expected), call. = FALSE)
}

is_amount <- function(value) {
  is.numeric(value) && length(value) == 1 && is.finite(value) && value >= 0
}

as_flag <- function(value, name) {
  require_that(isTRUE(value) || isFALSE(value), name, "TRUE or FALSE")
  value
}

# The place of `value` among `words`, from 0.
as_choice <- function(value, name, words) {
  expected <- paste("one of", toString(dQuote(words, FALSE)))
  require_that(length(value) == 1 && value %in% words, name, expected)
  match(value, words) - 1L
}

# A bare number is in ems.
as_length <- function(value, name) {
  is_unit <- is.unit(value) && is_amount(as.numeric(value))
  require_that(is_unit || is_amount(value), name, "one number or unit() of at least 0")
  if (is_unit) value else unit(value, "char")
}
