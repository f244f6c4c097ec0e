# Placements files, and snapshot tests on them.

write_placements <- function(plot, file, width = 7, height = 5) {
  before <- grDevices::dev.cur()
  grDevices::pdf(NULL, width, height)
  on.exit({
    grDevices::dev.off()
    if (before > 1) grDevices::dev.set(before)
  })
  table <- as_table(trellis_placements(plot))
  lines <- c(paste(names(table), collapse = ","), do.call(paste, c(table, sep = ",")))
  connection <- file(file, "wb")
  on.exit(close(connection), add = TRUE)
  writeLines(enc2utf8(lines), connection, useBytes = TRUE)
  invisible(file)
}

# In quotes, and guarded so that no spreadsheet runs it as a formula.
text_cells <- function(texts) {
  texts <- as.character(value_or(texts, ""))
  guard <- ifelse(grepl("^(['\t\r\n]|\\s*[-=+@\uff1d\uff0b\uff0d\uff20])", texts), "'", "")
  ifelse(nzchar(texts), paste0('"', guard, gsub('"', '""', texts, fixed = TRUE), '"'), "")
}

# The cells of the file, which is in 96ths of an inch from the page's top left corner.
as_table <- function(rows) {
  rows <- rows[rows$status != "missing", ]
  number <- function(values, form) ifelse(is.finite(values), sprintf(form, values + 0), "")
  length_of <- function(points) number(points * 96 / points_per_inch, "%.3f")
  across <- function(x) length_of(rows$panel_left + x)
  down <- function(y) length_of(rows$panel_depth - y)
  box <- list(
    left = across(rows$left), top = down(rows$top),
    width = length_of(rows$right - rows$left), height = length_of(rows$top - rows$bottom)
  )
  layer <- sprintf("%d.%d", rows$layer, rows$panel)
  none <- character(nrow(rows))
  blocker <- match(paste(layer, rows$blocker), paste(layer, rows$label))
  blocker[is.na(rows$blocker)] <- NA
  data.frame(
    zoom = integer(nrow(rows)), id = seq_len(nrow(rows)), label = text_cells(rows$label),
    text = text_cells(rows$text), x = across(rows$x), y = down(rows$y), status = rows$status,
    position = value_or(rows$position, ""), box, blocker = value_or(blocker, ""),
    data_x = number(rows$data_x, "%.15g"), data_y = number(rows$data_y, "%.15g"), key = none,
    radius = length_of(rows$radius), stats::setNames(box, paste0("text_", names(box))),
    leader_x = across(rows$leader_xend), leader_y = down(rows$leader_yend), sheet = none,
    square = none, layer = ifelse(layer == "1.1", "", layer), rank = rows$rank
  )
}

# A row for each name that a file shows, the most important first. Namesakes are numbered.
shown_in <- function(file) {
  rows <- utils::read.csv(file, colClasses = "character", na.strings = NULL, encoding = "UTF-8")
  rows <- rows[rows$status == "placed", ]
  at <- lapply(rows[c("x", "y", "left", "top", "width", "height", "rank")], as.double)
  way <- function(word, applies) ifelse(applies, word, "")
  compass <- paste0(
    way("N", at$top + at$height <= at$y), way("S", at$top >= at$y),
    way("E", at$left >= at$x), way("W", at$left + at$width <= at$x)
  )
  side <- ifelse(rows$position == "leader", paste("leader", compass), rows$position)
  name <- sprintf('"%s"%s', sub("^'", "", rows$label), sub("^(.)", " in layer \\1", rows$layer))
  shown <- data.frame(name, side, rank = at$rank)[order(name, side), ]
  shown$key <- make.unique(shown$name)
  shown[order(shown$rank), ]
}

differences <- function(old, new) {
  now <- new$side[match(old$key, new$key)]
  c(
    sprintf("removed %s, was %s", old$name, old$side)[is.na(now)],
    sprintf("added   %s at %s", new$name, new$side)[!new$key %in% old$key],
    sprintf("flipped %s from %s to %s", old$name, old$side, now)[which(now != old$side)]
  )
}

expect_placements <- function(plot, name, width = 7, height = 5, ...) {
  name <- paste0(sub("[.]csv$", "", name), ".csv")
  testthat::announce_snapshot_file(name = name)
  file <- write_placements(plot, tempfile(fileext = ".csv"), width, height)
  on.exit(unlink(file))
  found <- NULL
  compare <- function(old, new) {
    found <<- differences(shown_in(old), shown_in(new))
    !length(found)
  }
  is_ci <- isTRUE(as.logical(Sys.getenv("CI")))
  tryCatch(
    testthat::expect_snapshot_file(file, name, compare = compare, ...),
    expectation_failure = function(failure) {
      is_ci <<- FALSE
      testthat::fail(paste(c(found, conditionMessage(failure)), collapse = "\n"))
    }
  )
  if (is_ci && is.null(found)) {
    testthat::fail(sprintf("The snapshot %s is missing. Make it outside CI, and commit it.", name))
  }
  invisible(plot)
}
