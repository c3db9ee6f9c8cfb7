package dev.coterie.bench.internal;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;

/** What a figure was measured on. */
public final class Machine {
    private static final double GIB = 1 << 30;

    private Machine() {}

    /** One line with the hardware and the JVM, for the top of every report. */
    public static String describe() {
        return String.format(
                Locale.ROOT,
                "%d cores of %s, %.0f GB; %s %s, heap up to %.1f GB, Vector API %s",
                Runtime.getRuntime().availableProcessors(),
                processor(),
                ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize() / GIB,
                System.getProperty("java.vm.name"),
                System.getProperty("java.version"),
                Runtime.getRuntime().maxMemory() / GIB,
                ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent() ? "on" : "off");
    }

    /** The bytes of heap in use after a full collection. */
    public static long liveHeap() {
        ManagementFactory.getMemoryMXBean().gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    private static String processor() {
        String architecture = System.getProperty("os.arch");
        try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
            return lines.filter(line -> line.startsWith("model name"))
                    .map(line -> line.substring(line.indexOf(':') + 1).strip())
                    .findFirst()
                    .orElse(architecture);
        } catch (IOException e) {
            return architecture;
        }
    }
}
