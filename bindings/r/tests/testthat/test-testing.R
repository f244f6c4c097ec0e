three <- data.frame(x = 1:3, name = c("First", "=1+1", "Say \"NA\""), p = c(1, 5, 1))
chart_of <- function(rows = three, ...) {
  ggplot(rows, aes(x, x, label = name, priority = p)) + geom_point() + geom_text_trellis(...) +
    lims(x = c(0, 4), y = c(0, 4))
}

test_that("the file has page units with y down, and guards formulas", {
  rows <- utils::read.csv(write_placements(chart_of() + theme_void(), tempfile(), 4, 2))
  expect_equal(rows$label, c("First", "'=1+1", "Say \"NA\""))
  expect_equal(rows$rank, c(2, 1, 2))
  expect_equal(c(rows$x[2], rows$y[2], rows$data_x), c(192, 96, 1:3))
  expect_true(all(diff(rows$y) < 0 & rows$top[1] < rows$y[1]))
})

test_that("panels lie apart in the file, and a plot may have no labels", {
  chart <- chart_of(transform(three, x = 2)) + facet_wrap(~name)
  rows <- utils::read.csv(write_placements(chart, tempfile()))
  expect_true(all(diff(rows$x) > 150))
  expect_equal(nrow(utils::read.csv(write_placements(ggplot(), tempfile()))), 0)
})

test_that("a snapshot fails in CI if it is missing, and lists what differs", {
  folder <- tempfile()
  dir.create(folder)
  failures <- function(plot, ci) {
    saveRDS(plot, file.path(folder, "plot.rds"))
    writeLines(con = file.path(folder, "test-chart.R"), c(
      "local_edition(3)",
      "test_that('chart', trellismap::expect_placements(readRDS('plot.rds'), 'chart', cran = TRUE))"
    ))
    before <- Sys.getenv("CI")
    Sys.setenv(CI = ci)
    on.exit(Sys.setenv(CI = before))
    results <- test_dir(folder, reporter = "silent", stop_on_failure = FALSE)[[1]]$results
    unlist(lapply(results, function(it) if (inherits(it, "expectation_failure")) it$message))
  }
  expect_length(failures(chart_of(), "true"), 1)
  expect_null(failures(chart_of(), "false"))
  expect_null(failures(chart_of(size = 4), "true"))
  expect_match(
    failures(chart_of(transform(three, name = c("First", "Second", "")), side = "left"), "true"),
    'removed "=1+1", was NE\nremoved "Say "NA"", was NE\nadded   "Second" at W\nflipped "First"',
    fixed = TRUE
  )
})
