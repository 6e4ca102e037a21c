package org.beamsmith.view.chart;

import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.awt.image.DataBufferInt;
import java.awt.image.IndexColorModel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.beamsmith.numeric.Vectors;
import org.knowm.xchart.internal.chartpart.IChart;

/** Draws charts into pixels. */
public final class Pictures {
  private Pictures() {}

  /** A chart at {@code scale} pixels for each on the screen. */
  public static BufferedImage image(IChart chart, int scale) {
    return Page.of(chart).image(scale);
  }

  /**
   * The picture in its 256 commonest colours, which halves a notebook's size and looks the same.
   */
  public static BufferedImage inPalette(BufferedImage full) {
    int[] pixels = ((DataBufferInt) full.getRaster().getDataBuffer()).getData();
    int[] counts = new int[1 << 15];
    int[] colours = new int[counts.length];
    for (int pixel : pixels) {
      // The lightest of a bucket's colours stands for it, so that white stays white.
      colours[bucket(pixel)] = Math.max(colours[bucket(pixel)], pixel & 0xFFFFFF);
      counts[bucket(pixel)]++;
    }
    int[] used =
        IntStream.range(0, counts.length)
            .filter(b -> counts[b] > 0)
            .boxed()
            .sorted(Comparator.comparingInt(b -> -counts[b]))
            .mapToInt(b -> b)
            .toArray();
    int[] palette = Arrays.stream(used).limit(256).map(b -> colours[b]).toArray();
    byte[] nearest = new byte[counts.length];
    for (int b : used) {
      nearest[b] =
          (byte) Vectors.argMax(Vectors.of(palette.length, p -> -distance(palette[p], colours[b])));
    }
    BufferedImage small =
        new BufferedImage(
            full.getWidth(),
            full.getHeight(),
            BufferedImage.TYPE_BYTE_INDEXED,
            new IndexColorModel(8, palette.length, palette, 0, false, -1, DataBuffer.TYPE_BYTE));
    byte[] indices = ((DataBufferByte) small.getRaster().getDataBuffer()).getData();
    for (int i = 0; i < pixels.length; i++) {
      indices[i] = nearest[bucket(pixels[i])];
    }
    return small;
  }

  private static int bucket(int rgb) {
    return ((rgb >> 9) & 0x7C00) | ((rgb >> 6) & 0x3E0) | ((rgb >> 3) & 0x1F);
  }

  private static int distance(int a, int b) {
    int sum = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      sum += Math.abs(((a >> shift) & 0xFF) - ((b >> shift) & 0xFF));
    }
    return sum;
  }

  /** Pictures one under another, on white. */
  public static BufferedImage stacked(List<BufferedImage> parts) {
    int width = parts.stream().mapToInt(BufferedImage::getWidth).max().orElseThrow();
    int height = parts.stream().mapToInt(BufferedImage::getHeight).sum();
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.fillRect(0, 0, width, height);
    int top = 0;
    for (BufferedImage part : parts) {
      graphics.drawImage(part, 0, top, null);
      top += part.getHeight();
    }
    graphics.dispose();
    return image;
  }

  /** A picture as the bytes of a PNG file. */
  public static byte[] png(BufferedImage image) {
    return png(image, 0);
  }

  /** The same, marked with its pixels to the inch unless that is 0. */
  public static byte[] png(BufferedImage image, double perInch) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
    try (var out = new MemoryCacheImageOutputStream(bytes)) {
      IIOMetadata facts = writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), null);
      if (perInch > 0) {
        IIOMetadataNode size = new IIOMetadataNode("pHYs");
        size.setAttribute("pixelsPerUnitXAxis", String.valueOf(Math.round(perInch / 0.0254)));
        size.setAttribute("pixelsPerUnitYAxis", size.getAttribute("pixelsPerUnitXAxis"));
        size.setAttribute("unitSpecifier", "meter");
        IIOMetadataNode root = new IIOMetadataNode(facts.getNativeMetadataFormatName());
        root.appendChild(size);
        facts.mergeTree(root.getNodeName(), root);
      }
      writer.setOutput(out);
      writer.write(new IIOImage(image, null, facts));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      writer.dispose();
    }
    return bytes.toByteArray();
  }
}
