#include "read/read_scene.h"

#include "base/failure.h"
#include "base/text_stream.h"
#include "read/context.h"
#include "read/markup/json_stream.h"
#include "read/markup/xml_stream.h"
#include "read/metu/reader.h"
#include "read/pov/reader.h"
#include "read/xml_dialect.h"

namespace glint {
namespace {

/// Keeps the start of what passes through, so that messages can quote a pipe.
class RecordingSource final : public ByteSource {
 public:
  RecordingSource(ByteSource& source, Diagnostics& diagnostics)
      : source_(source), diagnostics_(diagnostics) {}

  std::size_t read(std::span<char> buffer) override {
    constexpr std::size_t kMostKept = 1 << 20;
    const std::size_t count = source_.read(buffer);
    std::optional<std::string>& copy = diagnostics_.file(0).copy;
    if (!copy) copy.emplace();
    if (copy->size() < kMostKept) copy->append(buffer.data(), count);
    return count;
  }

 private:
  ByteSource& source_;
  Diagnostics& diagnostics_;
};

void read_any_format(ByteSource& source, std::size_t expected_size, const ReadContext& context) {
  TextStream text(source);
  const char first = text.first_character();
  if (first == '<') return stream_xml(text, *xml_dialect_reader(context));
  if (text.starts_as_binary()) throw Failure("it is not text");
  if (first == '\0') fail({}, "the file is empty");
  if (first == '{') return stream_json(text, expected_size, *metu::make_reader(context, metu::Syntax::kJson));
  pov::read(text, expected_size, context);
}

void read_once(ByteSource& source, const ReadContext& context) {
  RecordingSource recorder(source, context.diagnostics);
  read_any_format(recorder, 0, context);
}

template <typename Read>
std::optional<Scene> read_guarded(const std::string& name, const ReadOptions& options,
                                  Diagnostics& diagnostics, const Read& read) {
  diagnostics.add_file({.path = name});
  Scene scene;
  try {
    diagnostics.attempt([&] { read(ReadContext{scene, diagnostics, options}); });
  } catch (const Failure& failure) {
    diagnostics.file(0).is_text = false;
    diagnostics.record(InputError({}, fmt::format("cannot read the scene: {}", failure.what())));
  } catch (const Diagnostics::GiveUp&) {
    return std::nullopt;
  }
  if (diagnostics.failed()) return std::nullopt;
  scene.files = diagnostics.paths();
  return scene;
}

}  // namespace

std::optional<Scene> read_scene(const std::string& path, const ReadOptions& options,
                                Diagnostics& diagnostics) {
  const bool is_standard_input = path == InputFile::kStandardInput;
  return read_guarded(
      is_standard_input ? kStandardInputName : path, options, diagnostics, [&](const ReadContext& context) {
        InputFile file(path);
        const std::optional<std::size_t> size = file.size();
        return size && !is_standard_input ? read_any_format(file, *size, context) : read_once(file, context);
      });
}

std::optional<Scene> read_scene(ByteSource& source, const std::string& path, const ReadOptions& options,
                                Diagnostics& diagnostics) {
  return read_guarded(path, options, diagnostics,
                      [&](const ReadContext& context) { read_once(source, context); });
}

}  // namespace glint
