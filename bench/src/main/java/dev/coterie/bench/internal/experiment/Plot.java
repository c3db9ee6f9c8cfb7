package dev.coterie.bench.internal.experiment;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToIntFunction;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.CombinedRangeXYPlot;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** Draws a sweep: the share recovered on the left, the share proven on the right. */
final class Plot {
    /** From Okabe and Ito's palette, which colour-blind readers can tell apart. */
    private static final List<Color> COLOURS =
            List.of(new Color(0x0072B2), new Color(0xD55E00), new Color(0x009E73), new Color(0xCC79A7));

    private static final BasicStroke SOLID = new BasicStroke(2);
    private static final BasicStroke DASHED =
            new BasicStroke(2, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {6, 5}, 0);

    private Plot() {}

    static void draw(Sweep sweep, Results results, Path file) throws IOException {
        NumberAxis share = new NumberAxis("share of trials");
        share.setRange(-0.05, 1.05);
        CombinedRangeXYPlot panels = new CombinedRangeXYPlot(share);
        panels.setGap(24);
        XYPlot recovered = panel(sweep, results, "Recovered", Results.Tally::recovered, List.of(Contender.values()));
        panels.add(recovered);
        panels.add(panel(sweep, results, "Proven", Results.Tally::proven, List.of(Contender.PAPER, Contender.AUTO)));
        panels.setFixedLegendItems(recovered.getLegendItems());
        JFreeChart chart = new JFreeChart(sweep.title(), new Font(Font.SANS_SERIF, Font.PLAIN, 16), panels, true);
        chart.setBackgroundPaint(Color.WHITE);
        ChartUtils.saveChartAsPNG(file.toFile(), chart, 900, 340);
    }

    private static XYPlot panel(
            Sweep sweep, Results results, String title, ToIntFunction<Results.Tally> count, List<Contender> shown) {
        XYSeriesCollection lines = new XYSeriesCollection();
        XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer();
        renderer.setDrawSeriesLineAsPath(true);
        renderer.setLegendLine(new Line2D.Double(-14, 0, 14, 0));
        boolean oneCurve = sweep.curves().size() == 1;
        for (Contender contender :
                sweep.contenders().stream().filter(shown::contains).toList()) {
            for (int curve : sweep.curves()) {
                XYSeries line =
                        new XYSeries(contender.label() + (oneCurve ? "" : ", " + sweep.varied() + " = " + curve));
                for (double x : sweep.grid(curve)) {
                    results.get(new Results.Point(sweep.name(), curve, x, contender.label()))
                            .ifPresent(tally -> line.add(x, (double) count.applyAsInt(tally) / tally.trials()));
                }
                int series = lines.getSeriesCount();
                int style = oneCurve ? series : sweep.curves().indexOf(curve);
                renderer.setSeriesPaint(series, COLOURS.get(style));
                renderer.setSeriesShape(series, ring(style));
                renderer.setSeriesShapesFilled(series, false);
                renderer.setSeriesStroke(series, contender == Contender.PAPER ? DASHED : SOLID);
                lines.addSeries(line);
            }
        }
        NumberAxis axis = new NumberAxis(title + ", by " + sweep.axis());
        axis.setAutoRangeIncludesZero(false);
        return new XYPlot(lines, axis, null, renderer);
    }

    /** Rings of different sizes stay visible where curves coincide. */
    private static Shape ring(int style) {
        double radius = 2 + 2.0 * style;
        return new Ellipse2D.Double(-radius, -radius, 2 * radius, 2 * radius);
    }
}
