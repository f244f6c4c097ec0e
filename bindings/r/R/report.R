# What became of each name: the warnings, and the table of trellis_placements().

trellis_placements <- function(plot) {
  layers <- list()
  collect <- function(condition) {
    layers[[length(layers) + 1]] <<- cbind(layer = length(layers) + 1L, condition$placements)
  }
  withCallingHandlers(
    if (inherits(plot, "ggplot")) print(plot) else if (is.grob(plot)) grid.draw(plot),
    trellismap_placed = collect,
    trellismap_warning = function(condition) invokeRestart("muffleWarning")
  )
  if (length(layers)) do.call(rbind, layers) else cbind(layer = integer(), no_placements)
}

no_placements <- data.frame(
  panel = integer(), label = character(), outcome = character(), position = character(),
  blocker = character(), wrapped = logical(), doubtful = logical(), pin_refused = logical(),
  x = double(), y = double(), radius = double(),
  left = double(), bottom = double(), right = double(), top = double(),
  leader_x = double(), leader_y = double(), leader_xend = double(), leader_yend = double(),
  status = character(), text = character(), data_x = double(), data_y = double(), rank = integer(),
  panel_left = double(), panel_depth = double()
)

# The panels of a layer share one report, so that a drawing warns once.
new_report <- function(panel_count) {
  list2env(list(panel_count = panel_count, panels = list()), parent = emptyenv())
}

add_to_report <- function(report, labels) {
  labels$panel <- as.integer(labels$PANEL)
  labels$status <- labels$outcome
  labels$text[labels$outcome != "placed"] <- NA
  levels <- rank(value_or(as_priority(labels$priority), -Inf))
  labels$rank <- rank(-levels - nrow(labels) * labels$forced %in% 1, ties.method = "min")
  panel <- as.character(labels$panel[1])
  # A panel comes twice if the last drawing was interrupted.
  if (panel %in% names(report$panels)) report$panels <- list()
  report$panels[[panel]] <- labels[names(no_placements)]
  if (length(report$panels) < report$panel_count) return(invisible())

  placements <- do.call(rbind, unname(report$panels[order(as.integer(names(report$panels)))]))
  rownames(placements) <- NULL
  report$panels <- list()
  signalCondition(structure(
    list(message = "labels were placed", call = NULL, placements = placements),
    class = c("trellismap_placed", "condition")
  ))
  warn_of_losses(placements)
}

warn_of_losses <- function(placements) {
  sentence <- function(concerned, what) {
    names <- placements$label[concerned]
    if (!length(names)) return(NULL)
    shown <- c(encodeString(names[seq_len(min(length(names), 3))], quote = "\""), "...")
    total <- sum(!placements$outcome %in% c("empty", "outside", "missing"))
    sprintf(
      "%d of %d labels %s (%s).", length(names), total, what,
      toString(shown[seq_len(min(length(names), 4))])
    )
  }
  sentences <- c(
    sentence(placements$outcome %in% c("blocked", "frame"), "had no room"),
    sentence(placements$pin_refused, "could not stay where pinned"),
    sentence(placements$doubtful, "could be read as another point's")
  )
  if (length(sentences)) {
    text <- paste(c(sentences, "trellis_placements() has the details."), collapse = " ")
    warning(warningCondition(text, class = "trellismap_warning"))
  }
}
