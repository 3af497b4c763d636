package dev.magritte.format.date;

import static java.util.Map.entry;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import java.text.DateFormatSymbols;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneRules;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TimeZone;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Reads the name of a zone's time, such as CEST. Java takes such a name for any one region that
 * uses it, and then applies that region's summer time whatever the name says. Here a name is an
 * offset, and one that regions use for different offsets is refused.
 */
final class ZoneNames {
  /** The names of RFC 5322 with their offsets, and the all-year names of the same regions. */
  private static final Map<String, String> AMERICAN =
      Map.ofEntries(
          entry("EST", "-05"),
          entry("EDT", "-04"),
          entry("ET", "America/New_York"),
          entry("CST", "-06"),
          entry("CDT", "-05"),
          entry("CT", "America/Chicago"),
          entry("MST", "-07"),
          entry("MDT", "-06"),
          entry("MT", "America/Denver"),
          entry("PST", "-08"),
          entry("PDT", "-07"),
          entry("PT", "America/Los_Angeles"));

  private static final Set<String> OF_UTC = Set.of("Z", "UT", "UTC", "GMT");

  private static final LoadingCache<Locale, Map<String, List<Use>>> USES =
      CacheBuilder.newBuilder().maximumSize(4).build(CacheLoader.from(ZoneNames::uses));

  /** The part of the year that a name is for, in the order of Java's table of names. */
  private enum Season {
    STANDARD,
    SUMMER,
    ALL_YEAR
  }

  /** A region that has a name, and what the name is in full there. */
  private record Use(ZoneId region, Season season, String fullName) {
    ZoneId at(LocalDateTime local) {
      ZoneRules rules = region.getRules();
      Instant moment = local.atZone(region).toInstant();
      if (season != Season.SUMMER) {
        return season == Season.STANDARD ? rules.getStandardOffset(moment) : region;
      } else if (rules.isDaylightSavings(moment)) {
        return rules.getOffset(moment);
      }
      int saved = TimeZone.getTimeZone(region).getDSTSavings();
      Duration saving = saved == 0 ? Duration.ofHours(1) : Duration.ofMillis(saved);
      int standard = rules.getStandardOffset(moment).getTotalSeconds();
      return ZoneOffset.ofTotalSeconds(standard + (int) saving.toSeconds());
    }

    /** Java has a name for the summer time even of regions that keep none. */
    boolean isKept() {
      return season != Season.SUMMER || TimeZone.getTimeZone(region).useDaylightTime();
    }

    boolean differsFrom(Use other, LocalDateTime local) {
      return !fullName.equals(other.fullName)
          && !local.atZone(at(local)).isEqual(local.atZone(other.at(local)));
    }
  }

  private ZoneNames() {}

  /** Returns what a name means at a local time, given the zone that Java took it for. */
  static ZoneId read(String name, ZoneId taken, LocalDateTime local, DateStyle style) {
    String key = name.toUpperCase(Locale.ROOT);
    if (OF_UTC.contains(key)) {
      return ZoneOffset.UTC;
    }
    List<Use> all = USES.getUnchecked(style.locale()).getOrDefault(key, List.of());
    Use given = find(all, style.zone());
    if (given != null) {
      return given.at(local);
    } else if (AMERICAN.containsKey(key)) {
      return ZoneId.of(AMERICAN.get(key));
    } else if (all.isEmpty()) {
      // It is the identifier of a region, or an offset.
      return taken;
    }
    // CET is the name of the winter time, though Java also has it for the whole year.
    List<Use> uses = prefer(prefer(all, use -> use.season() != Season.ALL_YEAR), Use::isKept);
    Use usual = Objects.requireNonNullElse(find(uses, taken), uses.get(0));
    for (Use other : uses) {
      if (other.differsFrom(usual, local)) {
        throw new DateTimeException(
            "%s could be %s or %s; name the region that is meant with { zone = … }"
                .formatted(name, usual.fullName(), other.fullName()));
      }
    }
    return usual.at(local);
  }

  private static List<Use> prefer(List<Use> uses, Predicate<Use> isBetter) {
    List<Use> better = uses.stream().filter(isBetter).toList();
    return better.isEmpty() ? uses : better;
  }

  private static @Nullable Use find(List<Use> uses, @Nullable ZoneId region) {
    return uses.stream().filter(use -> use.region().equals(region)).findFirst().orElse(null);
  }

  /** Returns the uses of each name, which is in capitals. */
  private static Map<String, List<Use>> uses(Locale locale) {
    Set<String> regions = ZoneId.getAvailableZoneIds();
    Map<String, List<Use>> uses = new HashMap<>();
    // A row has a region, and then a long and a short name for each season.
    for (String[] row : DateFormatSymbols.getInstance(locale).getZoneStrings()) {
      for (int i = 1; i < Math.min(row.length, 7) && regions.contains(row[0]); i++) {
        int season = (i - 1) / 2;
        if (row[i] != null && row[i].chars().noneMatch(Character::isDigit)) {
          uses.computeIfAbsent(row[i].toUpperCase(Locale.ROOT), name -> new ArrayList<>())
              .add(new Use(ZoneId.of(row[0]), Season.values()[season], row[1 + 2 * season]));
        }
      }
    }
    return uses;
  }
}
