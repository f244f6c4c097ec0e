test_that("lost names give one warning for all facets, at each drawing", {
  chart <- car_chart + geom_text_trellis() + facet_wrap(~cyl)
  placements <- placements_of(chart, width = 4, height = 2)
  lost <- placements[placements$outcome != "placed", ]
  expect_gt(length(unique(lost$panel)), 1)
  expect_true(all(is.na(lost$left)))
  expect_true(any(lost$blocker %in% cars$name))
  grob <- on_page(ggplotGrob(chart))
  for (drawing in 1:2) {
    warnings <- capture_warnings(on_page(grid.draw(grob), width = 4, height = 2))
    expect_length(warnings, 1)
    expect_match(warnings, paste(nrow(lost), "of 32 labels had no room"))
  }
})

test_that("a facet without rows does not hold the warning back", {
  chart <- car_chart + geom_text_trellis(data = cars[cars$cyl == 8, ]) + facet_wrap(~cyl)
  expect_warning(on_page(print(chart), width = 4, height = 2), class = "trellismap_warning")
})

test_that("names beyond max.labels give no warning", {
  expect_silent(on_page(print(car_chart + geom_text_trellis(max.labels = 3))))
})

test_that("layers are numbered, and a plot with none gives no rows", {
  two <- car_chart + geom_text_trellis(data = cars[1:2, ]) + geom_label_trellis(data = cars[5, ])
  expect_equal(placements_of(two)$layer, c(1, 1, 2))
  expect_identical(placements_of(car_chart), placements_of(two)[0, ])
})

test_that("every drawing gives the same bytes, and uses no random numbers", {
  bytes <- function(seed) {
    file <- tempfile(fileext = ".ps")
    set.seed(seed)
    before <- .Random.seed
    ggsave(file, car_chart + geom_text_trellis(effort = "best"), width = 7, height = 5)
    expect_identical(.Random.seed, before)
    readBin(file, "raw", file.size(file))
  }
  expect_identical(bytes(1), bytes(2))
})

test_that("a density thins a crowd without a warning", {
  heap <- data.frame(x = c(seq(0, 1, length.out = 200), 100), y = 0, rank = 1:201)
  chart <- ggplot(heap, aes(x, y, label = rank, priority = -rank)) +
    geom_text_trellis(density = "normal")
  expect_silent(on_page(print(chart)))
  expect_equal(placements_of(chart)$outcome[c(1, 2, 201)], c("placed", "thinned", "placed"))
})
