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
        fail(where, "the root element is {}, but a scene's is <Scene> (METU) or <scene> (Uppsala)",
             quote(name));
      }
      root_ = name;
      root_location_ = where;
      return;
    }
    if (!reader_) choose_reader(name);
    reader_->open(name, where);
  }

  void attribute(std::string_view name, std::string_view value, Location where) override {
    if (reader_) reader_->attribute(name, value, where);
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
  void choose_reader(std::string_view section) {
    const bool is_uppsala = uppsala::is_section(section) || (!metu::is_section(section) && root_ == "scene");
    reader_ = is_uppsala ? uppsala::make_reader(context_) : metu::make_reader(context_, metu::Syntax::kXml);
    reader_->open(root_, root_location_);
  }

  const ReadContext& context_;
  std::string root_;
  Location root_location_;
  std::unique_ptr<ElementSink> reader_;
};

}  // namespace

std::unique_ptr<ElementSink> xml_dialect_reader(const ReadContext& context) {
  return std::make_unique<DialectReader>(context);
}

}  // namespace glint
