test_that("the one-liner names every car, at any size that has room", {
  chart <- ggplot(mtcars, aes(wt, mpg, label = rownames(mtcars))) + geom_point() +
    geom_text_trellis()
  expect_sound(chart, 32)
  expect_sound(chart, 32, width = 6, height = 9)
})

test_that("one grob is placed afresh at each size", {
  grob <- on_page(ggplotGrob(car_chart + geom_text_trellis()))
  large <- placements_of(grob)
  small <- placements_of(grob, width = 3, height = 2)
  expect_lt(sum(small$outcome == "placed"), sum(large$outcome == "placed"))
  expect_equal(count_overlaps(small[small$outcome == "placed", ]), 0)
  expect_identical(placements_of(grob), large)
})

test_that("labels follow scales and coordinate systems", {
  chart <- car_chart + geom_text_trellis()
  expect_sound(chart + scale_x_log10() + scale_y_reverse(), 30)
  expect_sound(chart + coord_flip(), 30)
  expect_sound(chart + coord_polar(), 25)
  expect_sound(chart + aes(x = factor(carb)), 28)
  expect_sound(chart + aes(x = as.Date("2020-01-01") + hp), 28)
})

test_that("each facet has its own labels", {
  chart <- car_chart + geom_text_trellis(size = 3) + facet_grid(am ~ cyl, scales = "free")
  picture <- expect_sound(chart, 30, width = 10, height = 7)
  expect_setequal(picture$placements$panel, 1:6)
})

test_that("labels follow jittered markers", {
  jitter <- position_jitter(seed = 1)
  chart <- ggplot(cars, aes(factor(cyl), mpg, label = name)) + geom_point(position = jitter) +
    geom_text_trellis(position = jitter)
  expect_sound(chart, 28)
})

test_that("labels follow a map's projection", {
  skip_if_not_installed("sf")
  states <- data.frame(state.center, name = state.name)
  states <- sf::st_as_sf(states, coords = c("x", "y"), crs = 4326)
  map <- ggplot(states) + geom_sf() + coord_sf(crs = 5070) +
    geom_text_trellis(aes(label = name), stat = "sf_coordinates", size = 3)
  expect_sound(map, 47, width = 9)
})

test_that("a point on the panel's edge is inside, and one beyond is outside with no warning", {
  chart <- car_chart + geom_text_trellis() + coord_cartesian(xlim = c(1.513, 2.2), expand = FALSE)
  placements <- placements_of(chart)
  expect_equal(placements$outcome, ifelse(cars$wt <= 2.2, "placed", "outside"))
  expect_silent(on_page(print(chart)))
})

test_that("another function's layer can use the geoms", {
  for (geom in list(GeomTextTrellis, GeomLabelTrellis)) {
    chart <- ggplot(cars, aes(cyl, mpg)) +
      stat_summary(aes(label = after_stat(round(y))), fun = mean, geom = geom)
    expect_equal(placements_of(chart)$label, c("27", "20", "15"))
  }
})

test_that("a point on a limit is named", {
  edges <- data.frame(x = c(0, 7, 3, 3), y = c(1, 1, 0, 3), name = c("L", "R", "B", "T"))
  chart <- ggplot(edges, aes(x, y, label = name)) + geom_point() + geom_text_trellis() +
    coord_cartesian(expand = FALSE)
  for (size in 8:14) {
    expect_equal(placements_of(chart + theme_grey(size))$outcome, rep("placed", 4))
  }
})
