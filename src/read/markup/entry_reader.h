/// @file
/// Gathers a stream of events into one small element at a time, and checks it against a grammar.
#pragma once

#include <deque>
#include <vector>

#include "read/diagnostics.h"
#include "read/markup/element.h"
#include "read/markup/element_sink.h"
#include "read/markup/grammar.h"

namespace glint {

/// The base of a format's reader. There is never a tree of the document: only the entry that is open.
/// An unknown element or attribute earns a warning and is skipped.
class EntryReader : public ElementSink {
 public:
  void open(std::string_view name, Location where) final;
  void attribute(std::string_view name, std::string_view value, Location where) final;
  void begin_text(Location where) final;
  void text(std::string_view piece) final;
  void close() final;

 protected:
  /// What a known element earns in the wrong place, or twice in a record.
  enum class Misplaced { kWarning, kError };

  EntryReader(const Grammar& grammar, Misplaced misplaced, Diagnostics& diagnostics)
      : grammar_(grammar), misplaced_(misplaced), diagnostics_(diagnostics) {}

  /// A child of a section has closed. An InputError from here is recorded, and reading may go on.
  virtual void read_entry(const Element& entry, std::string_view section) = 0;
  /// The root has closed.
  virtual void finish(Location root) = 0;

  /// The text of an element with Role::kBulk.
  virtual void begin_bulk(const Element& /*element*/, Location /*where*/) {}
  virtual void bulk_text(std::string_view /*piece*/) {}
  virtual void end_bulk(const Element& /*element*/) {}

 private:
  struct Level {
    const Rule* rule;
    Element* element;  ///< Among its parent's children, or in entries_.
    bool warned_of_text = false;
  };

  Element& start_element(std::string_view name, Location where);
  const Rule* admit(std::string_view name, Location where);
  void report_misplaced(Location where, const std::string& what);
  void warn_unknown(std::string_view name, Location where);
  void drop_surplus_numbers(Element& element, std::size_t wanted);
  void warn_of_stray_text(std::string_view piece);

  const Grammar& grammar_;
  Misplaced misplaced_;
  Diagnostics& diagnostics_;
  std::vector<Level> open_;
  std::deque<Element> entries_;  ///< One for each depth, so that an entry reuses the last one's storage.
  int skipped_depth_ = 0;        ///< How far inside an element that is being skipped.
  bool in_bulk_ = false;
};

}  // namespace glint
