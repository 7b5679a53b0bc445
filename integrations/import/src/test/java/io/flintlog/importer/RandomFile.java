package io.flintlog.importer;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** A file with random loggers, additivity and level filters, whose appenders share the console. */
final class RandomFile {
    private final Random random;
    private final boolean isLog4j;
    private final StringBuilder xml = new StringBuilder();

    RandomFile(Random random, boolean isLog4j) {
        this.random = random;
        this.isLog4j = isLog4j;
    }

    String text() {
        xml.append(isLog4j ? "<Configuration><Appenders>\n" : "<configuration>\n");
        for (String name : List.of("A", "B", "C", "D")) {
            appender(name, name.equals("D") || random.nextInt(4) == 0);
        }
        xml.append(isLog4j ? "</Appenders><Loggers>\n" : "");
        for (String name : List.of("shop", "shop.db", "shop.db.Pool", "shop.audit", "my jobs")) {
            String level = random.nextBoolean() ? " level='" + pick("OFF", "ALL", level(), level()) + "'" : "";
            xml.append("<logger name='" + name + "'" + level + " additivity='" + (random.nextInt(3) > 0) + "'>");
            xml.append(isLog4j && random.nextInt(4) == 0 ? filters() : "");
            references();
            xml.append("</logger>\n");
        }
        // One appender has no filter, so that every file writes something.
        xml.append("<root level='" + level() + "'><appender-ref ref='D'/>");
        references();
        return xml.append(isLog4j ? "</root></Loggers></Configuration>" : "</root></configuration>")
                .toString();
    }

    private void appender(String name, boolean isFile) {
        String filters = name.equals("D") ? "" : filters();
        String pattern = name + " %p %m%n%ex{0}";
        String path = "${" + (isLog4j ? "sys:" : "") + "dir}/" + name + ".log";
        if (isLog4j) {
            String type = isFile ? "File" : "Console";
            xml.append("<" + type + " name='" + name + (isFile ? "' fileName='" + path : "") + "'>" + filters)
                    .append("<PatternLayout charset='UTF-8' pattern='" + pattern + "'/></" + type + ">\n");
        } else {
            xml.append("<appender name='" + name + "' class='ch.qos.logback.core." + (isFile ? "File" : "Console"))
                    .append("Appender'>" + (isFile ? "<file>" + path + "</file>" : "") + filters)
                    .append("<encoder><charset>UTF-8</charset><pattern>" + pattern
                            + "</pattern></encoder></appender>\n");
        }
    }

    private String filters() {
        StringBuilder all = new StringBuilder();
        for (int count = random.nextInt(3); count > 0; count--) {
            String onMatch = pick("ACCEPT", "NEUTRAL", "DENY");
            String onMismatch = pick("ACCEPT", "NEUTRAL", "DENY");
            if (isLog4j) {
                String kind = pick(
                        "ThresholdFilter level", "LevelMatchFilter level", "LevelRangeFilter minLevel='WARN' maxLevel");
                all.append(
                        "<" + kind + "='" + level() + "' onMatch='" + onMatch + "' onMismatch='" + onMismatch + "'/>");
            } else {
                boolean isExact = random.nextBoolean();
                all.append("<filter class='ch.qos.logback.classic.filter." + (isExact ? "Level" : "Threshold")
                                + "Filter'>")
                        .append("<level>" + level() + "</level>")
                        .append(
                                isExact
                                        ? "<onMatch>" + onMatch + "</onMatch><onMismatch>" + onMismatch
                                                + "</onMismatch>"
                                        : "")
                        .append("</filter>");
            }
        }
        return isLog4j && !all.isEmpty() ? "<Filters>" + all + "</Filters>" : all.toString();
    }

    private void references() {
        List<String> names = new ArrayList<>(List.of("A", "B", "C"));
        Collections.shuffle(names, random);
        for (String name : names.subList(0, random.nextInt(4))) {
            xml.append("<appender-ref ref='" + name + (isLog4j && random.nextInt(3) == 0 ? "' level='" + level() : "")
                    + "'/>");
        }
    }

    private String level() {
        return pick("TRACE", "debug", "INFO", "Warn", "ERROR");
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
