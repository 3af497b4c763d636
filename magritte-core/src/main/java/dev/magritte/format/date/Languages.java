package dev.magritte.format.date;

import dev.magritte.value.Crash;
import java.text.DateFormatSymbols;
import java.util.Arrays;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/** Refuses a language that this Java has no names for, where Java itself would use English. */
final class Languages {
  private Languages() {}

  /** Listing the locales is slow, and English needs no list. */
  private static final class Installed {
    static final Set<String> ALL =
        Arrays.stream(DateFormatSymbols.getAvailableLocales())
            .map(Locale::getLanguage)
            .collect(Collectors.toUnmodifiableSet());
  }

  static void require(Locale locale) {
    String language = locale.getLanguage();
    if (!language.equals("en") && !Installed.ALL.contains(language)) {
      boolean hasModule = ModuleLayer.boot().findModule("jdk.localedata").isPresent();
      throw new Crash(
          "this Java has no names of months and days for the locale "
              + locale.toLanguageTag()
              + (hasModule ? "" : "; it lacks the module jdk.localedata"));
    }
  }
}
