# The grobs of placed labels: one for all leaders, one for all borders and one for all texts.

# In ems.
halo_width <- 0.1

# WCAG's least contrast ratio for text.
legible_contrast <- 4.5

draw_labels <- function(labels, layer, paper, number) {
  if (!nrow(labels)) return(gList())
  look <- layer$look
  is_boxed <- !is.null(look$border)
  parse <- layer$rules$parse
  in_marker <- !is_boxed & labels$position == "inside" & !is.na(labels$marker_fill)
  if (any(in_marker)) labels$colour[in_marker] <- legible_on(labels[in_marker, ], paper)
  has_halo <- !is_boxed & !in_marker & if (is.na(look$halo)) labels$covers else look$halo
  grobs <- gList(
    leader_grob(labels[!is.na(labels$leader_x), ]),
    if (is_boxed) border_grob(labels, look$border),
    if (any(has_halo)) halo_grob(labels[has_halo, ], parse, first_given(look$halo_colour, paper)),
    text_grob(labels, parse, fades = !is_boxed)
  )
  if (number == 1) grobs else gTree(children = grobs, name = paste0("layer", number))
}

colour_over <- function(below, colour) {
  top <- grDevices::col2rgb(colour, alpha = TRUE)[, 1] / 255
  mixed <- top[4] * top[1:3] + (1 - top[4]) * grDevices::col2rgb(below)[, 1] / 255
  grDevices::rgb(t(pmin(mixed, 1)))
}

luminance <- function(colours) {
  rgb <- grDevices::col2rgb(colours) / 255
  linear <- ifelse(rgb <= 0.04045, rgb / 12.92, ((rgb + 0.055) / 1.055)^2.4)
  colSums(linear * c(0.2126, 0.7152, 0.0722))
}

# Each text's own colour if that can be read on its marker, or else black or white.
legible_on <- function(labels, paper) {
  ground <- luminance(vapply(labels$marker_fill, colour_over, "", below = paper)) + 0.05
  contrast <- function(colours) exp(abs(log((luminance(colours) + 0.05) / ground)))
  plain <- ifelse(contrast("black") > contrast("white"), "black", "white")
  ifelse(contrast(labels$colour) >= legible_contrast, labels$colour, plain)
}

# R cannot stroke a text, so this is copies of it in a ring.
halo_grob <- function(labels, parse, colour) {
  turns <- rep(0:11 / 6, each = nrow(labels))
  copies <- labels[rep(seq_len(nrow(labels)), 12), ]
  reach <- halo_width * copies$size * .pt
  copies[c("x", "left", "right")] <- copies[c("x", "left", "right")] + reach * cospi(turns)
  copies[c("bottom", "top")] <- copies[c("bottom", "top")] + reach * sinpi(turns)
  copies$colour <- colour
  editGrob(text_grob(copies, parse, fades = FALSE), name = "halos")
}

at_points <- function(values) {
  unit(values / points_per_inch, "in")
}

value_or <- function(values, fallbacks) {
  ifelse(is.na(values), fallbacks, values)
}

# Where an offset from the middle of a label lies, once the label is turned by its angle.
from_middle <- function(labels, dx, dy) {
  cosine <- cospi(labels$angle / 180)
  sine <- sinpi(labels$angle / 180)
  list(
    x = at_points((labels$left + labels$right) / 2 + dx * cosine - dy * sine),
    y = at_points((labels$bottom + labels$top) / 2 + dx * sine + dy * cosine)
  )
}

leader_grob <- function(labels) {
  if (!nrow(labels)) return(NULL)
  colour <- value_or(labels$segment.colour, labels$colour)
  segmentsGrob(
    at_points(labels$leader_x), at_points(labels$leader_y),
    at_points(labels$leader_xend), at_points(labels$leader_yend),
    name = "leaders",
    gp = gpar(
      col = alpha(colour, value_or(labels$segment.alpha, labels$alpha)),
      lwd = labels$segment.size * .pt, lty = labels$segment.linetype, lineend = "butt"
    )
  )
}

# Unless hjust says otherwise, the lines of a text are flush on the side of its point.
justification <- function(labels) {
  towards_point <- ifelse(labels$x <= labels$left, 0, ifelse(labels$x >= labels$right, 1, 0.5))
  given <- labels$hjust
  if (!is.numeric(given)) {
    given <- c(left = 0, center = 0.5, centre = 0.5, middle = 0.5, right = 1)[as.character(given)]
  }
  pmin(pmax(value_or(unname(given), towards_point), 0), 1)
}

text_grob <- function(labels, parse, fades) {
  hjust <- justification(labels)
  anchor <- from_middle(labels, (hjust - 0.5) * labels$width, labels$lift - labels$height / 2)
  textGrob(
    if (parse) as_plotmath(labels$text) else labels$text, anchor$x, anchor$y,
    hjust = hjust, vjust = 0, rot = labels$angle, name = "texts",
    gp = font_of(labels, col = if (fades) alpha(labels$colour, labels$alpha) else labels$colour)
  )
}

# Rounded rectangles as one polygon grob, since roundrectGrob() needs a viewport for each.
border_grob <- function(labels, border) {
  half_width <- labels$width / 2 + labels$inset
  half_height <- labels$height / 2 + labels$inset
  radius <- pmin(length_for_each(border$radius, labels), half_width, half_height)
  # A row for each label and a column for each vertex, anticlockwise from the east.
  steps <- 7
  turn <- rep(0:3 / 2, each = steps) + seq(0, 0.5, length.out = steps)
  east <- rep(c(1, -1, -1, 1), each = steps)
  north <- rep(c(1, 1, -1, -1), each = steps)
  vertices <- from_middle(
    labels,
    dx = c(outer(half_width - radius, east) + outer(radius, cospi(turn))),
    dy = c(outer(half_height - radius, north) + outer(radius, sinpi(turn)))
  )
  polygonGrob(
    vertices$x, vertices$y, id = rep(seq_len(nrow(labels)), length(turn)), name = "borders",
    gp = gpar(
      col = if (border$lwd > 0) labels$colour else NA, lwd = border$lwd,
      fill = alpha(labels$fill, labels$alpha)
    )
  )
}
