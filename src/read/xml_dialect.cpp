#include "read/xml_dialect.h"

#include "base/text.h"
#include "read/metu/reader.h"
#include "read/uppsala/reader.h"

namespace glint {
namespace {

class DialectReader final : public ElementSink {
 public:
  explicit DialectReader(const ReadContext& context) : context_(context) {}

  void open(std::string_view name, Location where) override {
    if (root_.empty()) {
      if (!equal_ignoring_case(name, "scene")) {
        fail_as_no_scene(where,
                         fmt::format("the root element is {}, not <Scene> or <scene>, so this", quote(name)));
      }
      root_ = name;
      root_location_ = where;
      return;
    }
    if (!reader_ && !camera_ && equal_ignoring_case(name, "camera")) {
      camera_ = where;
      return;
    }
    if (!reader_) choose_reader(name);
    reader_->open(name, where);
  }

  void attribute(std::string_view name, std::string_view value, Location where) override {
    if (reader_) return reader_->attribute(name, value, where);
    if (camera_) camera_attributes_.emplace_back(name, value);
  }

  void begin_text(Location where) override {
    if (reader_) reader_->begin_text(where);
  }

  void text(std::string_view piece) override {
    if (reader_) reader_->text(piece);
  }

  void close() override {
    if (!reader_) choose_reader({});
    reader_->close();
  }

 private:
  /// `first` is the first section, or the first field of a camera. Uppsala's own files are in lower case.
  [[nodiscard]] bool is_uppsala(std::string_view first) const {
    const bool is_lower_case = root_ == "scene";
    if (camera_)
      return is_lower_case ? !equal_ignoring_case(first, "position") : !metu::is_camera_field(first);
    return uppsala::is_section(first) || (is_lower_case && !metu::is_section(first));
  }

  void choose_reader(std::string_view first) {
    if (is_uppsala(first)) context_.diagnostics.file(0).format = Format::kUppsala;
    reader_ =
        is_uppsala(first) ? uppsala::make_reader(context_) : metu::make_reader(context_, metu::Syntax::kXml);
    reader_->open(root_, root_location_);
    if (!camera_) return;
    reader_->open("camera", *camera_);
    for (const auto& [name, value] : camera_attributes_) reader_->attribute(name, value, *camera_);
  }

  const ReadContext& context_;
  std::string root_;
  Location root_location_;
  std::optional<Location>
      camera_;  ///< Both formats may start with one, and its first field tells them apart.
  std::vector<std::pair<std::string, std::string>> camera_attributes_;
  std::unique_ptr<ElementSink> reader_;
};

}  // namespace

std::unique_ptr<ElementSink> xml_dialect_reader(const ReadContext& context) {
  return std::make_unique<DialectReader>(context);
}

}  // namespace glint
