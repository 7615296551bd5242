package sctrellis.link;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import com.fasterxml.jackson.dataformat.toml.TomlMapper;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.text.similarity.LevenshteinDistance;
import sctrellis.BadInputException;

/** A profile's keys and their values, gathered from TOML and overrides, and read by type. */
final class ProfileKeys {
  private static final List<String> KNOWN =
      List.of(
          "code.n",
          "code.k",
          "code.crc",
          "code.frozen",
          "code.scramble",
          "frame.preamble",
          "frame.postamble",
          "frame.tag",
          "signal.samples_per_symbol",
          "signal.rolloff",
          "signal.symbol_rate",
          "channel.taps",
          "channel.estimate",
          "channel.memory",
          "decoder.list",
          "decoder.kind");
  private static final TomlMapper TOML = new TomlMapper();

  private final Map<String, JsonNode> values = new HashMap<>();

  /** Takes the keys of a TOML text over those already here. */
  void addToml(String text) {
    Map<String, JsonNode> found = new HashMap<>();
    try {
      // Text pasted from a web page has no-break spaces, which nobody can see to remove.
      flatten("", TOML.readTree(text.replace('\u00A0', ' ')), found);
    } catch (JsonProcessingException e) {
      JsonLocation place = e.getLocation();
      throw new BadInputException(
          "line %d is not TOML (%s); write key = value, with text in straight quotes",
          place == null ? 1 : place.getLineNr(), e.getOriginalMessage());
    } catch (StackOverflowError e) {
      throw new BadInputException("brackets nest too deep; a value is at most one list");
    }
    values.putAll(found);
  }

  /** Takes one "key=value", whose value needs no quotes, and gives back its key. */
  String addOverride(String override) {
    int equals = override.indexOf('=');
    if (equals < 0) {
      throw new BadInputException(
          "--set %.60s has no value; write it as in --set decoder.list=32", override);
    }
    String key = known(override.substring(0, equals).strip());
    String value = override.substring(equals + 1).strip();
    values.put(key, new TextNode(value.replaceFirst("^([\"'])(.*)\\1$", "$2")));
    return key;
  }

  private static void flatten(String prefix, JsonNode table, Map<String, JsonNode> found) {
    for (Map.Entry<String, JsonNode> entry : table.properties()) {
      String key = prefix + entry.getKey();
      if (entry.getValue().isObject()) {
        flatten(key + ".", entry.getValue(), found);
      } else if (found.put(known(key), entry.getValue()) != null) {
        throw new BadInputException("%s is given twice; keep one", known(key));
      }
    }
  }

  private static String known(String typed) {
    String key = typed.toLowerCase(Locale.ROOT);
    if (KNOWN.contains(key)) {
      return key;
    }
    String shown = key.substring(0, Math.min(key.length(), 60));
    String nearest =
        KNOWN.stream().min(Comparator.comparingInt(known -> distance(shown, known))).orElseThrow();
    throw new BadInputException("unknown key %s; did you mean %s?", shown, nearest);
  }

  /** A key that is right but for its table counts as near. */
  private static int distance(String typed, String known) {
    LevenshteinDistance edits = LevenshteinDistance.getDefaultInstance();
    return Math.min(
        edits.apply(typed, known), 1 + edits.apply(lastPart(typed), lastPart(known)) * 2);
  }

  private static String lastPart(String key) {
    return key.substring(key.lastIndexOf('.') + 1);
  }

  boolean has(String key) {
    return values.containsKey(key);
  }

  boolean isList(String key) {
    return node(key).isArray();
  }

  String text(String key) {
    if (!node(key).isTextual()) {
      throw wrong(key, "text in quotes");
    }
    return node(key).asText().strip();
  }

  /** The items of a list, or of a text with commas between them. */
  List<String> items(String key) {
    List<String> items = new ArrayList<>();
    if (isList(key)) {
      node(key).forEach(item -> items.add(item.isValueNode() ? item.asText() : item.toString()));
    } else {
      items.addAll(List.of(scalar(key).replaceAll("[\\[\\]\"']", "").split(",", -1)));
    }
    return items;
  }

  int integer(String key, int least, int most) {
    try {
      int value = new BigDecimal(scalar(key)).intValueExact();
      if (value >= least && value <= most) {
        return value;
      }
    } catch (NumberFormatException | ArithmeticException e) {
      // Refused below, with the range.
    }
    throw wrong(key, "a whole number from " + least + " to " + most);
  }

  double number(String key, double least, double most) {
    double value = Quantity.parse(scalar(key)).orElse(Double.NaN);
    if (!(value >= least && value <= most)) {
      throw wrong(key, "a number from " + Quantity.format(least) + " to " + Quantity.format(most));
    }
    return value;
  }

  boolean flag(String key) {
    return choice(key, new Boolean[] {true, false});
  }

  <T> T choice(String key, T[] options) {
    return Arrays.stream(options)
        .filter(option -> option.toString().equalsIgnoreCase(scalar(key)))
        .findFirst()
        .orElseThrow(() -> wrong(key, "one of " + Arrays.toString(options)));
  }

  BadInputException wrong(String key, String wanted) {
    return new BadInputException("%s is %.40s; give %s", key, node(key), wanted);
  }

  private String scalar(String key) {
    return node(key).asText().strip();
  }

  private JsonNode node(String key) {
    return Objects.requireNonNull(values.get(key), key);
  }
}
