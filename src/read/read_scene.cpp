#include "read/read_scene.h"

#include <cassert>

#include "base/failure.h"
#include "base/text_stream.h"
#include "read/context.h"
#include "read/markup/json_comments.h"
#include "read/markup/json_stream.h"
#include "read/markup/xml_stream.h"
#include "read/mesh/model.h"
#include "read/metu/reader.h"
#include "read/path_conversion.h"
#include "read/pov/reader.h"
#include "read/precision.h"
#include "read/xml_dialect.h"

#ifndef NDEBUG
#include "scene/validate.h"
#endif

namespace glint {
namespace {

/// Keeps the start of what passes through, so that a pipe can be quoted, and a short one read again.
class RecordingSource final : public ByteSource {
 public:
  RecordingSource(ByteSource& source, Diagnostics& diagnostics)
      : source_(source), diagnostics_(diagnostics) {}

  std::size_t read(std::span<char> buffer) override {
    constexpr std::size_t kMostKept = 4 << 20;
    const std::size_t count = source_.read(buffer);
    std::optional<std::string>& copy = diagnostics_.file(0).copy;
    if (!copy) copy.emplace();
    is_whole_ = is_whole_ && copy->size() < kMostKept;
    if (is_whole_) copy->append(buffer.data(), count);
    return count;
  }

  [[nodiscard]] bool is_whole() const { return is_whole_; }

 private:
  ByteSource& source_;
  Diagnostics& diagnostics_;
  bool is_whole_ = true;
};

/// Shows the start of a source before it is read.
class PeekedSource final : public ByteSource {
 public:
  explicit PeekedSource(ByteSource& source) : source_(source), start_(kSniffedBytes, '\0') {
    std::size_t size = 0;
    for (std::size_t count = 1; count > 0 && size < start_.size(); size += count)
      count = source.read(std::span(start_).subspan(size));
    start_.resize(size);
  }

  [[nodiscard]] std::string_view start() const { return start_; }

  std::size_t read(std::span<char> buffer) override {
    const std::size_t count = start_.copy(buffer.data(), buffer.size(), given_);
    given_ += count;
    return count > 0 || start_.size() < kSniffedBytes ? count : source_.read(buffer);
  }

 private:
  ByteSource& source_;
  std::string start_;
  std::size_t given_ = 0;
};

bool is_commented_json(std::string_view start) {
  const BulkArray<char> text = decode_text(start);
  return starts_as_commented_json({text.data(), text.size()});
}

void read_text_format(PeekedSource& source, std::size_t expected_size, const ReadContext& context) {
  TextStream text(source);
  const char first = text.first_character();
  if (first == '<') return stream_xml(text, *xml_dialect_reader(context));
  if (text.starts_as_binary()) {
    context.diagnostics.file(0).is_text = false;
    fail_as_no_scene({}, "cannot read the scene: it is not text, so it");
  }
  if (first == '\0') fail({}, "the file is empty");
  const bool is_json = first == '{' || (first == '/' && is_commented_json(source.start()));
  context.diagnostics.file(0).format = is_json ? Format::kMetuJson : Format::kPovRay;
  if (is_json) return stream_json(text, expected_size, *metu::make_reader(context, metu::Syntax::kJson));
  pov::read(text, expected_size, context);
}

void read_any_format(ByteSource& source, std::size_t expected_size, const ReadContext& context) {
  PeekedSource peeked(source);
  const std::size_t size = peeked.start().size() < kSniffedBytes ? peeked.start().size() : expected_size;
  if (context.options.pov_call) {
    context.diagnostics.file(0).format = Format::kPovRay;
    TextStream text(peeked);
    pov::read(text, expected_size, context);
  } else if (const auto format = mesh_format_of(peeked.start(), size, context.diagnostics.file(0).path)) {
    context.diagnostics.file(0).format = Format::kMesh;
    const BulkArray<char> bytes = read_rest(peeked, size);
    read_model(*format, {bytes.data(), bytes.size()}, context);
  } else {
    read_text_format(peeked, expected_size, context);
  }
  for (Camera& camera : context.scene.cameras)
    camera =
        located(camera.location, [&] { return posed(camera, context.options.pose, context.scene.origin); });
}

/// Reads the scene again around its camera, if single precision calls for that. The first reading has given
/// the messages, and stands if the second one meets a limit.
template <typename ReadAgain>
void refine(const ReadContext& first, const ReadAgain& read_again) {
  if (first.diagnostics.failed() || first.diagnostics.file(0).format == Format::kMesh) return;
  if (const std::optional<double> detail = detail_at_risk(first.scene)) {
    Scene scene{.origin = first.scene.cameras.front().position};
    Diagnostics unheard;
    unheard.add_file(first.diagnostics.file(0));
    try {
      if (read_again(ReadContext{scene, unheard, first.options, detail})) {
        scene.images = std::move(first.scene.images);
        first.scene = std::move(scene);
      }
    } catch (const InputError&) {
    } catch (const Diagnostics::GiveUp&) {
    }
  }
  warn_of_lost_precision(first.scene, first.diagnostics);
}

void read_stream(ByteSource& source, const ReadContext& context) {
  RecordingSource recorder(source, context.diagnostics);
  read_any_format(recorder, 0, context);
  refine(context, [&](const ReadContext& again) {
    MemorySource copy(*context.diagnostics.file(0).copy);
    if (recorder.is_whole()) read_any_format(copy, 0, again);
    return recorder.is_whole();
  });
}

void read_file(const std::string& path, const ReadContext& context) {
  InputFile file(path);
  const std::optional<std::size_t> size = file.size();
  if (!size || path == InputFile::kStandardInput) return read_stream(file, context);
  read_any_format(file, *size, context);
  refine(context, [&](const ReadContext& again) {
    InputFile reopened(path);
    read_any_format(reopened, *size, again);
    return true;
  });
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
  if (options.alpha && !scene.matte) scene.matte.emplace();
  if (options.paths) convert_to_paths(scene);
  assert(faults_of(scene).empty());
  return scene;
}

}  // namespace

std::optional<Scene> read_scene(const std::string& path, const ReadOptions& options,
                                Diagnostics& diagnostics) {
  return read_guarded(path == InputFile::kStandardInput ? kStandardInputName : path, options, diagnostics,
                      [&](const ReadContext& context) { read_file(path, context); });
}

std::optional<Scene> read_scene(ByteSource& source, const std::string& path, const ReadOptions& options,
                                Diagnostics& diagnostics) {
  return read_guarded(path, options, diagnostics,
                      [&](const ReadContext& context) { read_stream(source, context); });
}

}  // namespace glint
