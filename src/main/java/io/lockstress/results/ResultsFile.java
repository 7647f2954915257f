package io.lockstress.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.io.SerializedString;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.exc.InvalidFormatException;
import com.fasterxml.jackson.databind.exc.InvalidTypeIdException;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads and writes {@code results.json}. */
public final class ResultsFile {
  public static final String NAME = "results.json";
  public static final int VERSION = 1;
  private static final String FORMAT = "lockstress-results";
  private static final int MAX_MEGABYTES = 256;

  private static final ObjectMapper JSON =
      JsonMapper.builder()
          .enable(SerializationFeature.WRITE_ENUMS_USING_TO_STRING)
          .enable(DeserializationFeature.READ_ENUMS_USING_TO_STRING)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .disable(MapperFeature.AUTO_DETECT_IS_GETTERS)
          .defaultPropertyInclusion(
              JsonInclude.Value.construct(
                  JsonInclude.Include.NON_NULL, JsonInclude.Include.NON_NULL))
          .build();

  private record Document(String format, int formatVersion, List<Run> runs) {}

  private ResultsFile() {}

  public static void write(Path file, List<Run> runs) {
    write(JSON, file, runs);
  }

  /**
   * Writes a run that keeps growing. Each check is turned into text once, not once for every save.
   */
  public static Consumer<Run> writerOf(Path file) {
    IdentityHashMap<Object, SerializedString> texts = new IdentityHashMap<>();
    JsonSerializer<Object> once =
        new JsonSerializer<>() {
          @Override
          public void serialize(Object part, JsonGenerator out, SerializerProvider unused)
              throws IOException {
            if (!texts.containsKey(part)) {
              texts.put(
                  part, new SerializedString(new String(JSON.writeValueAsBytes(part), UTF_8)));
            }
            out.writeRawValue(texts.get(part));
          }
        };
    ObjectMapper remembering =
        JSON.copy()
            .registerModule(
                new SimpleModule()
                    .addSerializer(Check.class, once)
                    .addSerializer(SubjectInfo.class, once));
    return run -> write(remembering, file, List.of(run));
  }

  private static void write(ObjectMapper mapper, Path file, List<Run> runs) {
    try {
      AtomicFiles.write(file, mapper.writeValueAsBytes(new Document(FORMAT, VERSION, runs)));
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static List<Run> read(Path file) {
    try {
      JsonNode root = JSON.readTree(TextFiles.read(file, MAX_MEGABYTES));
      if (!FORMAT.equals(root.path("format").asText())) {
        throw new BadInputException(
            file + (root.isMissingNode() ? " is empty" : " is not a Lockstress results file"));
      }
      int version = root.path("formatVersion").asInt();
      if (version != VERSION) {
        throw new BadInputException(
            file
                + " has format version "
                + version
                + ", and this release reads version "
                + VERSION
                + (version > VERSION ? ". It needs a newer Lockstress" : ""));
      }
      Document document = documentOf(root);
      requireWhole(document, file);
      return document.runs();
    } catch (JsonProcessingException e) {
      boolean truncated = e.getOriginalMessage().contains("end-of-input");
      throw new BadInputException(
          file + (truncated ? " is truncated" : " is damaged: " + e.getOriginalMessage()), e);
    }
  }

  /** Another release may have kinds of value that this one lacks. Their text is always there. */
  private static Document documentOf(JsonNode root) throws JsonProcessingException {
    try {
      return JSON.treeToValue(root, Document.class);
    } catch (InvalidTypeIdException | InvalidFormatException unknown) {
      root.findParents("detail")
          .forEach(verdict -> ((ObjectNode) verdict).remove(List.of("fault", "cause")));
      root.findParents("bounds").forEach(search -> ((ObjectNode) search).remove("within"));
      return JSON.treeToValue(root, Document.class);
    }
  }

  /**
   * Holds stored records to their nullness annotations, so that a gap is named here and not later.
   */
  private static void requireWhole(@Nullable Object value, Path file) {
    if (value == null) {
      throw new BadInputException(file + " is damaged: a list holds null");
    } else if (value instanceof Map<?, ?> map) {
      map.values().forEach(item -> requireWhole(item, file));
    } else if (value instanceof List<?> list) {
      list.forEach(item -> requireWhole(item, file));
    } else if (value instanceof Record) {
      for (Member member : MEMBERS.get(value.getClass())) {
        Object part = member.of(value);
        if (part != null) {
          requireWhole(part, file);
        } else if (!member.optional()) {
          throw new BadInputException(
              file + " is damaged: '" + member.accessor().getName() + "' is missing");
        }
      }
    }
  }

  private record Member(Method accessor, boolean optional) {
    @Nullable Object of(Object owner) {
      try {
        return accessor.invoke(owner);
      } catch (ReflectiveOperationException e) {
        throw new LinkageError(e.toString(), e);
      }
    }
  }

  private static final ClassValue<List<Member>> MEMBERS =
      new ClassValue<>() {
        @Override
        protected List<Member> computeValue(Class<?> type) {
          return Arrays.stream(type.getRecordComponents())
              .map(
                  part ->
                      new Member(
                          part.getAccessor(),
                          part.getAnnotatedType().isAnnotationPresent(Nullable.class)))
              .toList();
        }
      };
}
