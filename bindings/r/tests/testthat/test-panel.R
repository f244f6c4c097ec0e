# What a layer takes from the rest of its plot.

placed_of <- function(plot, ...) {
  placements <- placements_of(plot, ...)
  placements[placements$outcome == "placed", ]
}

test_that("two label layers keep off each other", {
  a <- data.frame(x = 1:4, y = 1:4, n = c("Alder", "Birch", "Cedar", "Damson"))
  b <- data.frame(x = a$x + 0.03, y = a$y + 0.03, n = c("Elder", "Fir tree", "Gorse", "Hazel"))
  plot <- ggplot(mapping = aes(x, y, label = n)) + geom_point(data = rbind(a, b)) +
    geom_text_trellis(data = a)
  for (second in list(geom_text_trellis(data = b), geom_label_trellis(data = b))) {
    placed <- placed_of(plot + second)
    expect_equal(c(nrow(placed), count_overlaps(placed)), c(8, 0))
  }
})

test_that("names keep off the panel's lines, texts and other points", {
  peaks <- data.frame(x = 1:8, y = c(1, 3, 2, 5, 5.6, 3, 4, 4.6), n = month.name[1:8])
  plot <- ggplot(peaks, aes(x, y, label = n)) + geom_point()
  placed <- placed_of(plot + geom_line() + geom_text_trellis(), width = 5, height = 3.6)
  expect_equal(nrow(placed), 8)
  expect_gt(min(distances(placed, stats::approx(placed$x, placed$y, n = 2000))), 0)

  alone <- ggplot(data.frame(x = 0, y = 0), aes(x, y)) + geom_point() +
    lims(x = c(-1, 1), y = c(-1, 1))
  name <- geom_text_trellis(label = "Name")
  expect_equal(placed_of(alone + name)$position, "NE")
  for (geom in list(annotate("text", 0.05, 0.05, label = "Note"), annotate("point", 0.05, 0.05))) {
    expect_false(placed_of(alone + geom + name)$position == "NE")
  }
})

test_that("names follow points that were jittered, dodged or nudged", {
  plot <- ggplot(cars, aes(factor(cyl), mpg, colour = factor(am), label = name))
  for (position in list(position_jitter(0.3), position_dodge(0.8), position_nudge(0.2))) {
    expect_sound(plot + geom_point(position = position) + geom_text_trellis(size = 2), 28)
  }
  expect_warning(ggplot_build(plot + geom_text_trellis() + geom_jitter()), "layer first")
})

test_that("forced and priority do not change the grouping", {
  plot <- ggplot(cars, aes(factor(cyl), mpg, colour = factor(am), label = name))
  groups <- function(mapping) layer_data(plot + geom_text_trellis(mapping))$group
  expect_equal(groups(aes(forced = hp > 200, priority = factor(gear))), groups(aes()))
})

test_that("the ends of lines are named in their order, beyond the panel", {
  lines <- data.frame(s = rep(1:8, each = 2), t = 0:1)
  lines$v <- ifelse(lines$t == 0, 10 * lines$s, 50 + lines$s / 2)
  plot <- ggplot(lines, aes(t, v, group = s, label = paste("Series", s))) + geom_line() +
    geom_text_trellis(data = lines[lines$t == 0, ]) +
    geom_text_trellis(data = lines[lines$t == 1, ])
  placed <- split(placed_of(plot), ~layer)
  expect_true(all(placed[[1]]$right < placed[[1]]$x) && all(placed[[2]]$left > placed[[2]]$x))
  expect_equal(order(placed[[2]]$bottom), 1:8)
  expect_equal(count_overlaps(placed[[2]]), 0)
})

test_that("side keeps values above their bars", {
  bars <- data.frame(k = letters[1:12], v = 1000 + (1:12 * 37) %% 100)
  plot <- ggplot(bars, aes(k, v, label = v)) + geom_col()
  placed <- placed_of(plot + geom_text_trellis(side = "above"))
  expect_equal(nrow(placed), 12)
  expect_true(all(placed$bottom > placed$y & placed$left < placed$x & placed$x < placed$right))
})

test_that("a slice holds its name, or a leader leaves it", {
  slices <- data.frame(k = c("Rent", "Food", "Books", "Fees"), v = c(60, 37, 2, 1))
  plot <- ggplot(slices, aes(1, v, fill = k, label = k)) + geom_col() + coord_polar("y") +
    geom_text_trellis(position = position_stack(vjust = 0.5))
  expect_equal(placed_of(plot)$position, c("inside", "inside", "leader", "leader"))
})

test_that("a polygon's name is in it, or on a leader", {
  counties <- sf::st_read(system.file("shape/nc.shp", package = "sf"), quiet = TRUE)[1:40, ]
  counties <- sf::st_set_crs(counties, NA)
  plot <- ggplot(counties, aes(label = NAME)) + geom_sf() +
    geom_text_trellis(stat = "sf_coordinates", size = 2.5)
  placements <- placements_of(plot, width = 12)
  within <- placements$outcome == "placed" & is.na(placements$leader_x)
  at <- layer_data(plot, 2)
  in_data <- function(axis, middle) {
    stats::predict(stats::lm(at[[axis]] ~ v, list(v = placements[[axis]])), list(v = middle))
  }
  middles <- with(placements, data.frame(
    in_data("x", (left + right) / 2), in_data("y", (top + bottom) / 2)
  ))
  owners <- sf::st_within(sf::st_as_sf(middles[within, ], coords = 1:2), counties)
  expect_gt(sum(within), 25)
  expect_equal(unlist(owners), which(within))
})

test_that("the layout does not depend on the dpi", {
  sides <- lapply(c(96, 300), function(dpi) {
    grDevices::png(tempfile(), 7, 5, "in", res = dpi)
    on.exit(grDevices::dev.off())
    trellis_placements(car_chart + geom_text_trellis())$position
  })
  expect_equal(sides[[1]], sides[[2]])
  expect_gt(sum(!is.na(sides[[1]])), 28)
})

test_that("texts follow the defaults of geom_text, and the theme where ggplot2 has that", {
  before <- GeomText$default_aes
  on.exit(assign("default_aes", before, GeomText))
  plot <- ggplot(cars[1:3, ], aes(wt, mpg, label = name)) + geom_text_trellis()
  if (utils::packageVersion("ggplot2") >= "4.0.0") {
    expect_equal(unique(layer_data(plot + theme_grey(ink = "white"))$colour), "white")
  }
  update_geom_defaults("text", list(colour = "red"))
  expect_equal(unique(layer_data(plot)$colour), "red")
})

test_that("size.unit, halo and nudges do as they say", {
  plot <- ggplot(cars[1, ], aes(wt, mpg, label = name)) + lims(x = c(0, 5))
  picture <- drawn(plot + geom_text_trellis(size = 9, size.unit = "pt", halo = TRUE, nudge_x = 1))
  expect_equal(picture$grob("texts")$gp$fontsize, 9)
  expect_s3_class(picture$grob("halos"), "text")
  expect_equal(with(picture$placements, (left + right) / 2 / x), 3.87 / 2.87, tolerance = 0.01)
  expect_null(drawn(plot + geom_text_trellis())$grob("halos"))
})

test_that("the warning for one of ggrepel's arguments names ours", {
  expect_warning(geom_text_trellis(max.overlaps = Inf), "max.labels")
})
