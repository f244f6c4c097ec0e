\name{trellis_placements}
\alias{trellis_placements}
\title{What Became of Each Name}
\description{
Draws a plot, and returns its placements instead of a warning about lost names. That warning has
the class \code{trellismap_warning}.
}
\usage{
trellis_placements(plot)
}
\arguments{
\item{plot}{A plot or a grob, which is drawn on the current device. Or a call that draws, such as
  \code{ggsave("chart.pdf", chart)}.}
}
\value{
A data frame with a row for each point of each trellis layer and panel. Lengths are in points of
1/72 inch, from the lower left corner of the panel.
\item{layer, panel}{Both count from 1. Only the trellis layers that drew are counted.}
\item{label}{The name.}
\item{status, outcome}{The same in both: \code{"placed"}; \code{"blocked"} by other labels or markers; \code{"thinned"} by
  the density; \code{"frame"} if it
  fits nowhere in the panel; \code{"limit"} if \code{max.labels} was reached; \code{"empty"} if it
  has no name; \code{"outside"} or \code{"missing"} if the point is not in the panel.}
\item{position}{A direction such as \code{"NE"}, \code{"leader"} or \code{"inside"}.}
\item{blocker}{The most important name in the way of a blocked one, or the neighbour of a thinned one.}
\item{wrapped, doubtful, pin_refused}{Whether it took two lines, could be read as another point's,
  or could not stay where it was pinned.}
\item{x, y, radius}{The marker.}
\item{left, bottom, right, top}{The label, without its \code{padding}.}
\item{leader_x, leader_y, leader_xend, leader_yend}{The leader, from the marker to the label.}
\item{text}{What is drawn.}
\item{data_x, data_y, rank}{The point on the plot's scales, and its place by priority.}
\item{panel_left, panel_depth}{From the page's top left corner to the panel's lower left.}
}
\seealso{\code{\link{geom_text_trellis}}}
\examples{
library(ggplot2)
chart <- ggplot(mtcars, aes(wt, mpg, label = rownames(mtcars))) +
  geom_point() +
  geom_text_trellis(aes(priority = hp))
file <- tempfile(fileext = ".pdf")
placements <- trellis_placements(ggsave(file, chart, width = 4, height = 3))
subset(placements, outcome != "placed", c(label, outcome, blocker))
unlink(file)
}
