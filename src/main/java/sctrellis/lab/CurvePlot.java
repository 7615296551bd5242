package sctrellis.lab;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;
import sctrellis.BadInputException;

/** Draws error rates against Eb/N0. A point without errors has no place on the log scale. */
public final class CurvePlot {
  /** What is drawn. Only the FER has an interval, since bit errors come in clusters. */
  public enum Rate {
    FER("Frame error rate, with 95% intervals"),
    BER("Bit error rate");

    private final String title;

    Rate(String title) {
      this.title = title;
    }

    private double of(Curve.Point point) {
      return this == FER ? point.tally().fer() : point.ber();
    }
  }

  // Okabe and Ito's colours, which the colour-blind can tell apart.
  private static final int[] COLOURS = {
    0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x000000, 0x999999
  };
  private static final List<Marker> MARKERS =
      List.of(
          SeriesMarkers.CIRCLE,
          SeriesMarkers.SQUARE,
          SeriesMarkers.DIAMOND,
          SeriesMarkers.TRIANGLE_UP);
  private static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 15);

  private final XYChart chart = new XYChart(900, 600);
  private final Rate rate;
  private double lowest = 0.1;

  private CurvePlot(Rate rate) {
    this.rate = rate;
  }

  /** The picture as a PNG file. The curves' labels must differ. */
  public static byte[] png(String title, List<Curve> curves, Rate rate) {
    if (curves.size() > COLOURS.length) {
      throw new BadInputException(
          "there are %d curves; give 1 to %d", curves.size(), COLOURS.length);
    }
    CurvePlot plot = new CurvePlot(rate);
    for (int i = 0; i < curves.size(); i++) {
      plot.add(curves.get(i), new Color(COLOURS[i]), MARKERS.get(i % MARKERS.size()));
    }
    plot.style(title);
    try {
      return BitmapEncoder.getBitmapBytes(plot.chart, BitmapEncoder.BitmapFormat.PNG);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot draw the plot: " + e.getMessage(), e);
    }
  }

  private void add(Curve curve, Color colour, Marker marker) {
    List<Double> ebn0 = new ArrayList<>();
    List<Double> rates = new ArrayList<>();
    for (Curve.Point point : curve.points()) {
      if (rate.of(point) > 0) {
        ebn0.add(point.tally().ebn0Db());
        rates.add(rate.of(point));
        lowest = Math.min(lowest, rate.of(point));
        if (rate == Rate.FER) {
          addInterval(point.tally(), colour);
        }
      }
    }
    if (rates.isEmpty()) {
      throw new BadInputException(
          "the curve '%s' has no errors to draw; simulate more frames or a lower Eb/N0",
          curve.label());
    }
    line(curve.label(), ebn0, rates, colour).setMarker(marker).setMarkerColor(colour);
  }

  /** XChart's own error bars are symmetric, so each interval is a line of its own. */
  private void addInterval(Tally point, Color colour) {
    Interval interval = point.ferInterval();
    lowest = Math.min(lowest, interval.low());
    String name = "\0" + chart.getSeriesMap().size(); // no label can be this
    line(
            name,
            List.of(point.ebn0Db(), point.ebn0Db()),
            List.of(interval.low(), interval.high()),
            colour)
        .setMarker(SeriesMarkers.NONE)
        .setShowInLegend(false);
  }

  private XYSeries line(String name, List<Double> x, List<Double> y, Color colour) {
    XYSeries series = chart.addSeries(name, x, y);
    series.setLineColor(colour).setLineStyle(new BasicStroke(1.5f));
    return series;
  }

  private void style(String title) {
    chart.setTitle(title);
    chart.setXAxisTitle("Eb/N0 (dB)");
    chart.setYAxisTitle(rate.title);
    XYStyler style = chart.getStyler();
    style.setYAxisLogarithmic(true).setYAxisMax(1.0);
    style.setYAxisMin(Math.pow(10, Math.floor(Math.log10(lowest))));
    style.setAxisTitleFont(FONT).setAxisTickLabelsFont(FONT).setLocale(Locale.ROOT);
    style.setChartTitleFont(FONT.deriveFont(Font.BOLD)).setLegendFont(FONT);
    style.setChartBackgroundColor(Color.WHITE).setLegendPosition(Styler.LegendPosition.InsideSW);
  }
}
