\name{write_placements}
\alias{write_placements}
\alias{expect_placements}
\title{Regression Tests of Labels}
\description{
\code{write_placements()} writes a placements file, which the command \code{trellismap diff} can
compare and draw. \code{expect_placements()} keeps one as a testthat snapshot, and fails if other
names are shown, or on other sides. It lists those, lost names first.
}
\usage{
write_placements(plot, file, width = 7, height = 5)

expect_placements(plot, name, width = 7, height = 5, ...)
}
\arguments{
\item{plot}{As for \code{\link{trellis_placements}}.}
\item{file}{The path of a CSV file.}
\item{name}{Of the snapshot, unique within its test file.}
\item{width, height}{Of the page, in inches. It is a PDF's, whose fonts measure alike everywhere.}
\item{...}{Passed to \code{testthat::expect_snapshot_file()}, such as \code{cran} or \code{variant}.}
}
\details{
The first run makes the snapshot, with a warning. Where the environment has \code{CI=true}, a
missing one fails. \code{testthat::snapshot_accept()} accepts a change.

With several layers or panels, the file's column \code{layer} has the number of each, as in 2.1.
}
\value{The file, or the plot, invisibly.}
\examples{
library(ggplot2)
chart <- ggplot(mtcars, aes(wt, mpg, label = rownames(mtcars))) +
  geom_point() +
  geom_text_trellis()
file <- write_placements(chart, tempfile(fileext = ".csv"))
head(read.csv(file)[c("label", "status", "position")])
unlink(file)
}
