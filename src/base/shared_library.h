/// @file
/// Libraries that are loaded when they are first needed, so that other scenes do not wait for them.
#pragma once

#include <string>
#include <string_view>

namespace glint {

/// It stays loaded for good. Throws Failure.
class SharedLibrary {
 public:
  /// Converts to whichever function pointer it is assigned to.
  struct Symbol {
    void* address;

    template <typename Function>
    operator Function*() const {  // NOLINT(google-explicit-constructor)
      return reinterpret_cast<Function*>(address);
    }
  };

  /// `title` is what messages call it.
  SharedLibrary(std::string title, const std::string& soname);

  /// One that is carried in memory.
  static SharedLibrary from_bytes(std::string title, std::string_view bytes);

  [[nodiscard]] Symbol find(const char* name) const;

 private:
  void* checked(void* result) const;

  std::string title_;
  void* handle_;
};

/// Declares a member that has a library function's name, type and address. It follows a member `library`.
// NOLINTNEXTLINE(bugprone-macro-parentheses): the argument is declared, and not evaluated.
#define GLINT_IMPORT(function) decltype(&::function) function = library.find(#function)

}  // namespace glint
