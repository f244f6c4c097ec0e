# The extents of texts on the current device. All lengths in this package are in points of 1/72 in.

points_per_inch <- 72

# In ems: a wider name may wrap.
long_name <- 6.5

font_of <- function(data, ...) {
  gpar(
    fontsize = data$size * .pt, fontfamily = data$family, fontface = data$fontface,
    lineheight = data$lineheight, ...
  )
}

# Evaluates `code` where the nth string or unit is measured in the nth of the fonts.
with_font <- function(font, code) {
  pushViewport(viewport(gp = font), recording = FALSE)
  on.exit(popViewport(recording = FALSE))
  code
}

in_points <- function(lengths) {
  convertWidth(lengths, "in", valueOnly = TRUE) * points_per_inch
}

as_plotmath <- function(labels) {
  as.expression(lapply(labels, function(label) parse(text = label, keep.source = FALSE)[[1]]))
}

# A device fits letters to its pixels. Set this many pixels high, they measure alike at any dpi.
measured_pixels <- 288

# Evaluates `code`, which measures a text or a row of lengths for each of `data`, in that size.
unhinted <- function(data, code) {
  font <- font_of(data)
  # These two fit nothing to pixels, but draw whole points only.
  if (names(grDevices::dev.cur()) %in% c("pdf", "postscript")) return(with_font(font, code))
  dpi <- grDevices::dev.size("px")[1] / grDevices::dev.size("in")[1]
  large <- measured_pixels * points_per_inch / dpi
  font$fontsize <- rep(large, nrow(data))
  round(with_font(font, code) / large, 6) * data$size * .pt
}

text_widths <- function(labels, data) {
  unhinted(data, in_points(stringWidth(labels)))
}

# A matrix of how far the ink of each text reaches `above` the height by which grid justifies it,
# and `below` its last baseline.
ink_overhang <- function(labels, data) {
  unhinted(data, {
    ink <- calcStringMetric(labels)
    cbind(
      above = ink$ascent * points_per_inch - in_points(stringHeight(labels)),
      below = ink$descent * points_per_inch
    )
  })
}

# Names in one font get the same room above and below, so that they line up. Asking for ink is
# slow, so that is done only for those with letters that may need more.
line_overhang <- function(labels, data) {
  font <- paste(data$size, data$family, data$fontface)
  first <- which(!duplicated(font))
  usual <- ink_overhang(rep("Mdfgjy(|", length(first)), data[first, ])
  overhang <- usual[match(font, font[first]), , drop = FALSE]
  other <- which(grepl("[^\\x01-\\x7f]", labels, perl = TRUE, useBytes = TRUE))
  if (length(other)) {
    one_line <- gsub("\n", " ", labels[other], fixed = TRUE)
    overhang[other, ] <- pmax(overhang[other, ], ink_overhang(one_line, data[other, ]))
  }
  overhang
}

# One row for each text: its width, its height, and the `lift` from the bottom of that box to
# where grid should put the text with vjust = 0.
measure_texts <- function(labels, data, parse = FALSE) {
  if (parse) labels <- as_plotmath(labels)
  width <- text_widths(labels, data)
  height <- unhinted(data, in_points(stringHeight(labels)))
  # The height of an expression is that of all its ink.
  if (parse) return(cbind(width, height, lift = 0))
  overhang <- line_overhang(labels, data)
  cbind(width, height = height + rowSums(overhang), lift = overhang[, "below"])
}

# Each label on the two lines that make it narrowest, or NA if it has no place to break.
wrap_labels <- function(labels, data) {
  breaks <- gregexpr("(?<=[^ ]) +(?=[^ ])|(?<=\\p{L}-)(?=\\p{L})", labels, perl = TRUE)
  owner <- rep(seq_along(labels), lengths(breaks))
  start <- unlist(breaks)
  end <- start + unlist(lapply(breaks, attr, "match.length"))
  whole <- labels[owner]
  forms <- paste0(substr(whole, 1, start - 1), "\n", substr(whole, end, nchar(whole)))
  forms[start < 0] <- NA
  by_width <- order(owner, text_widths(forms, data[owner, ]))
  forms[by_width[!duplicated(owner[by_width])]]
}

# The `whole` and the `wrapped` form of the labels, each a list of `text` and `extent`. Only the
# rows `wanted` are measured, and an extent of 0 means that there is no such form.
measure_forms <- function(data, wanted, rules) {
  form <- function(rows, labels) {
    text <- rep(NA_character_, nrow(data))
    text[rows] <- labels
    rows <- which(!is.na(text))
    extent <- matrix(0, nrow(data), 3, dimnames = list(NULL, c("width", "height", "lift")))
    if (length(rows)) extent[rows, ] <- measure_texts(text[rows], data[rows, ], rules$parse)
    list(text = text, extent = extent)
  }
  whole <- form(wanted, data$label[wanted])
  may_wrap <- rules$wrap & !rules$parse & data$angle == 0 & !grepl("\n", data$label, fixed = TRUE)
  long <- which(may_wrap & whole$extent[, "width"] > long_name * data$size * .pt)
  wrapped <- form(long, if (length(long)) wrap_labels(data$label[long], data[long, ]) else NA)
  list(whole = whole, wrapped = wrapped)
}
