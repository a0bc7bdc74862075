#include "program/process.h"

#include <fmt/format.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <exception>
#include <thread>
#include <utility>

#include "base/text.h"
#include "image/output_file.h"
#include "program/arguments.h"
#include "program/heap.h"

namespace glint {
namespace {

constexpr std::string_view kOutOfThreads = "out of memory, or of threads: try fewer with -p";

int failure_status = kFailed;

/// oneTBB has no type for it.
bool is_failure_to_start_thread(const std::exception& error) {
  return std::string_view(error.what()).starts_with("pthread_");
}

void die_of(int signal_number) {
  remove_unfinished_output();
  std::signal(signal_number, SIG_DFL);
  std::raise(signal_number);
}

/// oneTBB throws where nothing can catch it when a worker cannot start another thread.
[[noreturn]] void die_of_uncaught_exception() {
  remove_unfinished_output();
  if (!std::current_exception()) std::abort();
  print_error(kOutOfThreads);
  print_error("\n");
  _exit(failure_status);
}

void set_up_signals() {
  for (const int signal_number : {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGXCPU, SIGALRM, SIGABRT}) {
    // A signal that the caller ignores, as nohup does, stays ignored.
    if (std::signal(signal_number, die_of) == SIG_IGN) std::signal(signal_number, SIG_IGN);
  }
  // These become failed writes, with a message.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
}

int run_guarded(std::string_view name, const std::function<int()>& body) {
  try {
    try {
      return body();
    } catch (const EarlyAnswer& answer) {
      print_output(answer.text);
      return kDone;
    }
  } catch (const std::exception&) {
    const ErrorReport report = current_error(name);
    print_error(report.message);
    if (report.status != kWrongUsage) return failure_status;
    print_error(fmt::format("Try '{} --help'.\n", name));
    return kWrongUsage;
  }
}

}  // namespace

void run_process(std::string_view name, int failure, const std::function<int()>& body) {
  put_heap_on_huge_pages();
  failure_status = failure;
  set_up_signals();
  std::set_terminate(die_of_uncaught_exception);
  const int status = run_guarded(name, body);
#ifdef GLINT_SANITIZED
  std::exit(status);  // LeakSanitizer runs at exit.
#else
  // All output is written by now, and the system takes threads and libraries down faster than they would.
  _exit(status);
#endif
}

std::string_view out_of_memory(std::optional<int> threads) {
  return std::cmp_greater(threads.value_or(0), std::thread::hardware_concurrency()) ? kOutOfThreads
                                                                                    : "out of memory";
}

ErrorReport current_error(std::string_view subject, std::optional<int> threads) {
  const auto line = [&](std::string_view what) { return message_line(subject, what); };
  try {
    throw;
  } catch (const UsageError& error) {
    return {line(error.what()), kWrongUsage};
  } catch (const std::bad_alloc&) {
    return {line(out_of_memory(threads)), kFailed};
  } catch (const std::exception& error) {
    return {line(is_failure_to_start_thread(error) ? kOutOfThreads : error.what()), kFailed};
  }
}

std::string message_line(std::string_view subject, std::string_view text) {
  return printable(fmt::format("{}: {}", subject, text)) + '\n';
}

void print_output(std::string_view text) {
  OutputFile output(OutputFile::kStandardOutput);
  output.write(text);
  output.commit();
}

void print_error(std::string_view text) { std::fwrite(text.data(), 1, text.size(), stderr); }

}  // namespace glint
