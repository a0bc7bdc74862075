/// @file
/// What every command does at its start and its end.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

namespace glint {

enum ExitStatus : int { kDone = 0, kFailed = 1, kWrongUsage = 2 };

/// Runs `body` with signals set to leave no temporary file, turns what it throws into a message and a status,
/// and ends the process. `failure` is the status for an error that is not wrong usage.
[[noreturn]] void run_process(std::string_view name, int failure, const std::function<int()>& body);

/// A line about the exception that is being handled, as `subject: what is wrong`, and the status that it
/// earns.
struct ErrorReport {
  std::string message;
  ExitStatus status;
};
ErrorReport current_error(std::string_view subject, std::optional<int> threads = {});

/// With more `threads` than cores it also suggests fewer. Their stacks may take the last of the memory just
/// before a thread would fail to start.
std::string_view out_of_memory(std::optional<int> threads);

/// Throws Failure if standard output cannot take it.
void print_output(std::string_view text);
void print_error(std::string_view text);

/// The line `subject: text`, safe for a terminal.
std::string message_line(std::string_view subject, std::string_view text);
inline void print_message(std::string_view subject, std::string_view text) {
  print_error(message_line(subject, text));
}

}  // namespace glint
