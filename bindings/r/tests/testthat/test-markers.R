unmarked <- ggplot(cars, aes(wt, mpg, label = name))
bubbles <- unmarked + geom_point(aes(size = hp)) + scale_size_area(max_size = 12)

point_sizes <- function(chart) {
  as.numeric(layer_data(chart, length(chart$layers))$point.size)
}

test_that("names keep off bubbles", {
  picture <- expect_sound(bubbles + geom_text_trellis(size = 3), 22)
  named <- picture$placements[picture$placements$outcome == "placed", ]
  expect_gt(min(named$radius), 5)
  expect_true(all(t(distances(picture$texts, named)) >= named$radius))
})

test_that("each name has the radius of the largest marker that is drawn at its point", {
  radii <- function(chart) placements_of(chart)$radius
  expected <- marker_radius(layer_data(bubbles)$size, 0.5)
  expect_equal(radii(bubbles + geom_text_trellis()), expected)
  expect_equal(radii(bubbles + geom_text_trellis(data = cars[3:4, -4])), expected[3:4])

  two <- unmarked + geom_point(data = cars[1, ], size = 9) + geom_point(size = 4, stroke = 2)
  expected <- marker_radius(c(9, rep(4, 31)), c(0.5, rep(2, 31)))
  expect_equal(radii(two + geom_text_trellis()), expected)
  expect_equal(radii(unmarked + geom_text_trellis()), rep(0, 32))
})

test_that("a given point.size comes first, and leaves the markers as they were", {
  sizes <- layer_data(bubbles)$size
  expect_equal(point_sizes(bubbles + geom_text_trellis(point.size = 3)), rep(3, 32))
  expect_equal(point_sizes(bubbles + geom_text_trellis(aes(point.size = I(carb)))), cars$carb)
  reversed <- bubbles + geom_text_trellis(aes(point.size = rev(hp)))
  expect_equal(point_sizes(reversed), rev(sizes))
  expect_equal(layer_data(bubbles + geom_text_trellis(aes(point.size = 9 * hp)))$size, sizes)
})

test_that("the default radius is that of the circle that geom_point draws", {
  file <- tempfile(fileext = ".pdf")
  chart <- ggplot(cars[1, ], aes(wt, mpg, label = "")) + geom_point() + geom_text_trellis()
  placements <- trellis_placements(
    ggsave(file, chart + theme_void(), width = 2, height = 2, compress = FALSE)
  )
  page <- readLines(file, warn = FALSE)
  first_number <- function(ending) {
    scan(text = grep(ending, page, value = TRUE, useBytes = TRUE)[1], n = 1, quiet = TRUE)
  }
  outer_radius <- 72 - first_number(" m$") + first_number(" w$") / 2
  expect_equal(placements$radius, outer_radius, tolerance = 0.01)
})

test_that("a name lies in a marker that holds it, unless that is refused", {
  one <- ggplot(cars[1, ], aes(wt, mpg, label = "a"))
  position <- function(...) placements_of(one + geom_text_trellis(point.size = 30, ...))$position
  expect_equal(position(), "inside")
  expect_equal(position(inside = FALSE), "NE")
})
