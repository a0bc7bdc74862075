#include "read/markup/xml_stream.h"

#include <expat.h>

#include <algorithm>
#include <exception>
#include <memory>
#include <utility>
#include <vector>

#include "base/number.h"
#include "base/text.h"
#include "read/diagnostics.h"
#include "read/markup/plain_element.h"
#include "read/markup/xml_filter.h"
#include "scene/limits.h"

namespace glint {
namespace {

/// expat scans an unfinished tag again with each piece, which takes quadratic time.
constexpr XML_Index kLongestTag = 8 << 20;

/// Enough for the tag that a run starts inside to end, as a rule.
constexpr std::size_t kLeadIn = 256;

/// The first long stretch in which no tag, entity or CDATA section can start or end. Empty if there is none.
std::string_view find_plain_run(std::string_view text) {
  while (!text.empty()) {
    const std::string_view between_tags = text.substr(0, text.find('<'));
    if (between_tags.size() >= 4 * kLeadIn && between_tags.find('&') == std::string_view::npos &&
        between_tags.find(']') == std::string_view::npos) {
      return between_tags;
    }
    text.remove_prefix(std::min(between_tags.size() + 1, text.size()));
  }
  return {};
}

class XmlStream {
 public:
  explicit XmlStream(ElementSink& sink) : sink_(sink) {
    if (!parser_) throw std::bad_alloc();
    XML_SetUserData(parser_.get(), this);
    XML_SetElementHandler(parser_.get(), handler<&XmlStream::start>, handler<&XmlStream::end>);
    XML_SetCharacterDataHandler(parser_.get(), handler<&XmlStream::characters>);
    XML_SetCdataSectionHandler(parser_.get(), handler<&XmlStream::toggle_cdata>,
                               handler<&XmlStream::toggle_cdata>);
    XML_SetEndDoctypeDeclHandler(parser_.get(), handler<&XmlStream::doctype>);
    XML_SetSkippedEntityHandler(parser_.get(), handler<&XmlStream::skipped_entity>);
    XML_SetExternalEntityRefHandler(parser_.get(),
                                    [](auto... /*entity*/) -> int { return XML_STATUS_ERROR; });
  }

  void run(TextStream& text) {
    for (bool last = false; !last;) {
      const std::string_view piece = text.next();
      last = piece.empty();
      feed(filter_.filter(piece));
    }
    parse({}, true);
  }

 private:
  struct OpenElement {
    std::string name;
    std::uint32_t line;
  };

  /// Calls the member from C, which an exception must not cross.
  template <auto kMember, typename... Arguments>
  static void handler(void* user, Arguments... arguments) noexcept {
    auto& self = *static_cast<XmlStream*>(user);
    if (self.failure_) return;
    try {
      (self.*kMember)(arguments...);
    } catch (...) {
      self.failure_ = std::current_exception();
      XML_StopParser(self.parser_.get(), XML_FALSE);
    }
  }

  /// expat gets one tag at a time, so that the plain elements between them can go past it.
  void feed(std::string_view text) {
    while (!text.empty() && !has_doctype_) {
      if (is_between_tags()) pass_on_elements(text);
      const std::string_view through_tag = text.substr(0, std::min(text.find('>'), text.size()) + 1);
      feed_markup(through_tag);
      text.remove_prefix(through_tag.size());
      if (consumed_ != fed_) break;
    }
    feed_markup(text);
  }

  [[nodiscard]] bool is_between_tags() const { return consumed_ == fed_ && !open_.empty() && !in_cdata_; }

  void pass_on_elements(std::string_view& text) {
    if (open_.size() + PlainElement::kDeepest > limits::kNesting) return;
    after_bypass_ = here();
    at_bypass_ = expat_location();
    while (plain_.scan(text, after_bypass_)) {
      plain_.send_to(sink_, std::exchange(in_text_, false));
      after_bypass_ = plain_.end();
      text.remove_prefix(plain_.size());
    }
  }

  /// expat takes longer over plain text than the numbers in it take to convert, and on one thread. So once
  /// it has shown that a long run with no markup is an element's text, the rest of the run goes straight on.
  void feed_markup(std::string_view text) {
    for (std::string_view run = find_plain_run(text); !run.empty(); run = find_plain_run(text)) {
      run.remove_prefix(kLeadIn);
      parse({text.data(), run.data()}, false);
      if (in_text_ && consumed_ == fed_) {
        pass_on(run);
      } else {
        parse(run, false);
      }
      text = {run.end(), text.end()};
    }
    if (!text.empty()) parse(text, false);
  }

  void pass_on(std::string_view run) {
    sink_.text(run);
    after_bypass_ = advance(here(), run);
    at_bypass_ = expat_location();
  }

  void parse(std::string_view text, bool last) {
    const XML_Status status =
        XML_Parse(parser_.get(), text.data(), static_cast<int>(text.size()), last ? 1 : 0);
    if (failure_) std::rethrow_exception(failure_);
    if (status != XML_STATUS_OK) fail(here(), "{}", describe(XML_GetErrorCode(parser_.get())));
    fed_ += static_cast<XML_Index>(text.size());
    consumed_ = std::max(consumed_, XML_GetCurrentByteIndex(parser_.get()));
    if (fed_ - consumed_ > kLongestTag) fail(here(), "a tag is past the limit of {} MiB", kLongestTag >> 20);
  }

  [[nodiscard]] Location here() const {
    const Location seen = expat_location();
    if (seen.line == at_bypass_.line) {
      return {0, after_bypass_.line, after_bypass_.column + seen.column - at_bypass_.column};
    }
    return {0, after_bypass_.line + seen.line - at_bypass_.line, seen.column};
  }

  [[nodiscard]] Location expat_location() const {
    return {0, static_cast<std::uint32_t>(XML_GetCurrentLineNumber(parser_.get())),
            static_cast<std::uint32_t>(XML_GetCurrentColumnNumber(parser_.get())) + 1};
  }

  void start(const char* name, const char** attributes) {
    const Location where = here();
    if (open_.size() == limits::kNesting) {
      fail(where, "elements are nested past the limit of {}", limits::kNesting);
    }
    open_.push_back({name, where.line});
    in_text_ = false;
    sink_.open(name, where);
    for (; *attributes != nullptr; attributes += 2) sink_.attribute(attributes[0], attributes[1], where);
  }

  void end(const char* /*name*/) {
    open_.pop_back();
    in_text_ = false;
    sink_.close();
  }

  void characters(const char* text, int length) {
    if (!std::exchange(in_text_, true)) sink_.begin_text(here());
    sink_.text({text, static_cast<std::size_t>(length)});
  }

  void toggle_cdata() { in_cdata_ = !in_cdata_; }
  void doctype() { has_doctype_ = true; }

  void skipped_entity(const char* name, int is_parameter) {
    if (is_parameter == 0) fail(here(), "the entity {} is not defined in this file", quote(name));
  }

  [[nodiscard]] std::string describe(XML_Error error) const {
    const std::string innermost =
        open_.empty() ? "the scene" : fmt::format("<{}> of line {}", open_.back().name, open_.back().line);
    switch (error) {
      case XML_ERROR_NO_MEMORY: throw std::bad_alloc();
      case XML_ERROR_NO_ELEMENTS:
      case XML_ERROR_UNCLOSED_TOKEN:
      case XML_ERROR_UNCLOSED_CDATA_SECTION:
        return "the file is cut short: " + (filter_.in_comment() ? "a comment" : innermost) +
               " is never closed";
      case XML_ERROR_TAG_MISMATCH: return "mismatched tag: " + innermost + " must be closed first";
      case XML_ERROR_EXTERNAL_ENTITY_HANDLING:
        return "external entities are never loaded: put their text in this file";
      default: return fmt::format("broken XML: {}", XML_ErrorString(error));
    }
  }

  ElementSink& sink_;
  std::unique_ptr<XML_ParserStruct, decltype(&XML_ParserFree)> parser_{XML_ParserCreate("UTF-8"),
                                                                       XML_ParserFree};
  XmlFilter filter_;
  std::vector<OpenElement> open_;
  PlainElement plain_;
  bool in_text_ = false;
  bool in_cdata_ = false;
  bool has_doctype_ = false;  ///< It may give any element attributes of its own.
  XML_Index fed_ = 0;
  XML_Index consumed_ = 0;
  Location at_bypass_;     ///< Where expat thinks that it was, when text last went past it.
  Location after_bypass_;  ///< Where it truly was after that text.
  std::exception_ptr failure_;
};

}  // namespace

void stream_xml(TextStream& text, ElementSink& sink) { XmlStream(sink).run(text); }

}  // namespace glint
