/// @file
/// Reads the simplest XML elements, of which large scenes have millions, several times as fast as expat.
#pragma once

#include <string_view>
#include <vector>

#include "read/markup/element_sink.h"

namespace glint {

/// A plain element is short, shallow, well formed and all ASCII, and has only tags, attributes and text.
/// Anything else is left to expat, so this reports no errors.
class PlainElement {
 public:
  static constexpr std::size_t kDeepest = 3;

  /// Whether `text`, which is at `start`, begins with a whole plain element, after any white space.
  bool scan(std::string_view text, Location start);

  /// After a scan that succeeded: the bytes that it took, and where they end.
  [[nodiscard]] std::size_t size() const { return at_ - begin_; }
  [[nodiscard]] Location end() const { return here(); }

  /// `in_text` says that the sink is in a run of text already, which the white space continues.
  void send_to(ElementSink& sink, bool in_text) const;

 private:
  struct Event {
    enum Kind { kOpen, kAttribute, kText, kClose } kind;
    Location where;
    std::string_view name, text;
  };

  bool scan_element(std::size_t depth);
  bool scan_attributes(Location where);
  void scan_text(unsigned allowed);
  std::string_view take(unsigned allowed);
  std::string_view take_name();
  bool skip(std::string_view expected);
  [[nodiscard]] Location here() const;

  const char* begin_ = nullptr;
  const char* at_ = nullptr;
  const char* end_ = nullptr;
  const char* mark_ = nullptr;  ///< A place on the current line.
  Location at_mark_;
  std::vector<Event> events_;
};

}  // namespace glint
