\name{geom_text_trellis}
\alias{geom_text_trellis}
\alias{geom_label_trellis}
\alias{GeomTextTrellis}
\alias{GeomLabelTrellis}
\alias{trellismap}
\title{Names Beside Their Points}
\description{
\code{geom_text_trellis()} puts each name beside its point, or further out on a leader line, so
that no two overlap and none can be read as another point's. \code{geom_label_trellis()} also draws
a box behind each. Names are placed whenever the plot is drawn, at its size then. Those that have
no room are left out, the least important first, with one warning.
}
\usage{
geom_text_trellis(mapping = NULL, data = NULL, stat = "identity",
  position = "identity", ..., parse = FALSE, wrap = TRUE,
  padding = NULL, spacing = 0, positions = "slide", inside = TRUE,
  clarity = "strict", leaders = NA, max.leader = NULL,
  max.labels = Inf, avoid.points = FALSE, effort = "normal",
  na.rm = FALSE, show.legend = NA, inherit.aes = TRUE, density = "full",
  side = "any", size.unit = "mm", halo = NA, halo.colour = NULL)

geom_label_trellis(mapping = NULL, data = NULL, stat = "identity",
  position = "identity", ..., label.padding = 0.25,
  label.r = 0.15, label.size = 0.25, parse = FALSE, wrap = TRUE,
  padding = 0, spacing = 0.1, positions = "slide", inside = TRUE,
  clarity = "strict", leaders = NA, max.leader = NULL,
  max.labels = Inf, avoid.points = FALSE, effort = "normal",
  na.rm = FALSE, show.legend = NA, inherit.aes = TRUE, density = "full",
  side = "any", size.unit = "mm")
}
\arguments{
\item{mapping, data, na.rm, show.legend, inherit.aes}{As for \code{\link[ggplot2]{geom_text}}.}
\item{stat}{The layer's statistic. Give \code{"sf_coordinates"} to name the features of an sf
  object.}
\item{position}{Moves the points. Names follow the points of an earlier layer that were jittered,
  dodged or nudged, so give it only where no point is drawn, as for bars.}
\item{...}{Aesthetics with fixed values, and the parameters of \code{stat}.}
\item{parse}{Whether the labels are \link[grDevices]{plotmath} expressions.}
\item{wrap}{Whether a name over 6.5 ems wide may take two lines where one does not fit.}
\item{padding}{Clear room on each side of a label. \code{NULL} gives 0.32 ems across and 0.125 up
  and down, or less among large markers. This and the other lengths are a
  \code{\link[grid]{unit}}, or a number of ems, which are multiples of the font's size.}
\item{spacing}{The least room between two padded labels.}
\item{positions}{Where a label may touch its point: at its \code{"corners"}, also at the middles of
  its \code{"sides"}, or with \code{"slide"} also along them.}
\item{inside}{Whether a name may lie in its own marker, if that holds it. It turns black or white
  if its colour cannot be read there.}
\item{side}{\code{"right"}, \code{"left"}, \code{"above"} or \code{"below"} keeps names there, in a
  column or row if they crowd, which may lie beside the panel. \code{"center"} puts each on its
  point or in its slice or polygon, or else on a leader. With \code{"any"}, the ends of lines are
  named outwards, and polygons and the middles of stacks as with \code{"center"}.}
\item{size.unit}{Of \code{size}: \code{"mm"}, \code{"pt"}, \code{"cm"}, \code{"in"} or \code{"pc"}.}
\item{halo, halo.colour}{An outline around each text. By default it has the panel's colour, and is
  drawn where a text covers a marker or a line.}
\item{clarity}{What to do with a label that a reader could give to another point: \code{"strict"}
  drops it or the lesser label, \code{"loose"} places it last and warns, and \code{"none"} takes no
  notice.}
\item{density}{With \code{"normal"} or \code{"sparse"}, a crowd keeps only the names that lie well
  away from those of a higher priority, as a map should.}
\item{leaders}{Whether a label may move out on a line. \code{NA} allows it for all of up to 400
  names in a panel, and of more for the most important.}
\item{max.leader}{The longest leader. \code{NULL} gives 9 ems, and 14 for a name that would be lost.}
\item{max.labels}{Each panel keeps this many of the most important labels that fit.}
\item{avoid.points}{Labels cover no marker in a panel of up to 1000 points. \code{TRUE} forbids it
  however many there are.}
\item{effort}{\code{"fast"}, \code{"normal"} or \code{"best"}.}
\item{label.padding, label.r}{The room between a text and its box, and the radius of the corners.}
\item{label.size}{The width of the box's outline, as for \code{linewidth}. 0 draws none.}
}
\section{Aesthetics}{
\describe{
\item{\code{x}, \code{y}, \code{label}}{Required. A row whose label is empty or \code{NA} is
  avoided but not named.}
\item{\code{priority}}{Numbers, dates or a factor. High values are named first, and \code{NA} last.
  Ties go by the order of the rows.}
\item{\code{forced}}{\code{TRUE} ranks a label above all others, and lets it be doubtful.}
\item{\code{point.size}, \code{point.stroke}}{The \code{size} and \code{stroke} of the markers, by
  default those of the largest that is drawn at each point. A mapped \code{point.size} goes through
  the plot's size scale, unless it is in \code{I()} or has a scale of its own.}
\item{\code{nudge_x}, \code{nudge_y}}{As a pin, in the units of the axes.}
\item{\code{pin.x}, \code{pin.y}}{Millimetres right and up from the point to the middle of its
  label. \code{NA} leaves the label free, as does a pin that would cover another or leave the
  panel.}
\item{\code{colour}, \code{alpha}, \code{size}, \code{family}, \code{fontface}, \code{lineheight},
  \code{angle}, \code{fill}}{As for \code{geom_text()} and \code{geom_label()}, whose defaults they
  follow. A turned text takes
  the room of the upright box around it. \code{lineheight} is 0.9, so that a wrapped name reads as
  one.}
\item{\code{hjust}, \code{vjust}}{Neither moves a label. \code{hjust} aligns the lines within one,
  which by default are flush on the side of the point.}
\item{\code{segment.colour}, \code{segment.alpha}, \code{segment.size},
  \code{segment.linetype}}{Of the leaders, which by default have the colour of the text.}
}
}
\details{
Names keep off the panel's points, lines, texts and other labels. Layers with equal arguments are
placed together, and others keep off the labels before them.

There is no random seed. The layout depends on the size of the panel and on the device's fonts, but
not on its resolution.
}
\value{A layer to add to a plot. \code{GeomTextTrellis} and \code{GeomLabelTrellis} are the geoms
behind them.}
\seealso{\code{\link{trellis_placements}} says what became of each name.}
\examples{
library(ggplot2)
ggplot(mtcars, aes(wt, mpg, label = rownames(mtcars))) +
  geom_point() +
  geom_text_trellis()

# Bubbles, of which the ten largest are named
states <- data.frame(state.x77, name = state.name)
ggplot(states, aes(Income, Life.Exp, label = name)) +
  geom_point(aes(size = Population), colour = "steelblue") +
  geom_label_trellis(aes(priority = Population), max.labels = 10)
}
