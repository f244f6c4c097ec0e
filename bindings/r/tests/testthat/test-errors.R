test_that("bad arguments are named when the layer is made", {
  expect_error(geom_text_trellis(effort = "hard"), "`effort` must be one of")
  expect_error(geom_text_trellis(padding = -1), "`padding`")
  expect_error(geom_text_trellis(spacing = unit(1:2, "mm")), "`spacing`")
  expect_error(geom_text_trellis(max.leader = NaN), "`max.leader`")
  expect_error(geom_text_trellis(max.labels = 0), "`max.labels`")
  expect_error(geom_text_trellis(wrap = NA), "`wrap`")
  expect_error(geom_label_trellis(label.size = "thick"), "`label.size`")
  expect_warning(geom_text_trellis(max.overlaps = Inf), "max.overlaps")
})

test_that("bad aesthetics give errors", {
  draw <- function(...) placements_of(car_chart + geom_text_trellis(...))
  expect_error(draw(aes(priority = 1:3)), "length")
  expect_error(draw(aes(priority = name)), "`priority`")
  expect_error(draw(aes(forced = hp)), "`forced`")
  expect_error(draw(point.size = "large"), "`point.size`")
  expect_error(draw(point.size = 1e9), "radi")
  expect_error(draw(label = "a b", parse = TRUE), "unexpected")
})

test_that("missing coordinates are removed as in other geoms, and infinite ones are at the edge", {
  points <- data.frame(x = c(1, 2, NaN, NA, Inf), y = 1:5, name = letters[1:5])
  chart <- ggplot(points, aes(x, y, label = name)) + geom_text_trellis()
  expect_warning(placements <- placements_of(chart), "Removed 2 rows")
  expect_equal(placements$label[placements$outcome == "placed"], c("a", "b", "e"))
})

test_that("no rows, no names and no room draw nothing", {
  expect_equal(nrow(placements_of(car_chart + geom_text_trellis(data = cars[0, ]))), 0)
  unnamed <- placements_of(car_chart + geom_label_trellis(aes(label = NA)))
  expect_equal(unique(unnamed$outcome), "empty")
  tiny <- placements_of(car_chart + geom_text_trellis(), width = 0.2, height = 0.2)
  expect_equal(unique(tiny$outcome), "frame")
  nowhere <- car_chart + geom_text_trellis(aes(x = NA_real_), na.rm = TRUE)
  expect_equal(nrow(placements_of(nowhere)), 0)
})

test_that("the C code checks what it is given", {
  expect_error(.Call(C_place, 2L, list(x = 1), list(), list()), "`x` must be of type double and l")
})

test_that("an interrupt stops the engine, and reaches the caller as an interrupt", {
  skip_on_os("windows")
  count <- 300L
  points <- c(crowd(count)[c("x", "y")] * 300, list(
    priority = double(count), radius = rep(1, count), forced = double(count),
    box = matrix(c(12, 6), 2, count), wrapped_box = matrix(0, 2, count),
    pin = matrix(NA_real_, 2, count)
  ))
  settings <- on_page(engine_settings(geom_text_trellis()$geom_params$rules, c(300, 300), 10))
  settings$overhang <- double(4)
  obstacles <- list(boxes = double(), lines = list(), areas = list())
  result <- tryCatch(interrupt = function(condition) "interrupted", {
    tools::pskill(Sys.getpid(), tools::SIGINT)
    finished <- .Call(C_place, count, points, obstacles, settings)
    Sys.sleep(1)
  })
  expect_equal(result, "interrupted")
  expect_false(exists("finished", inherits = FALSE))
  expect_true("placed" %in% .Call(C_place, count, points, obstacles, settings)$outcome)
})
