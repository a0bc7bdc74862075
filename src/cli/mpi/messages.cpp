#include "cli/mpi/messages.h"

#include <mpi.h>

#include <array>
#include <chrono>
#include <span>
#include <thread>

namespace glint::mpi {
namespace {

constexpr int kTaskTag = 1;
constexpr int kReplyTag = 2;

/// Far shorter than a band takes, and long enough that waiting costs next to nothing.
constexpr std::chrono::microseconds kPollInterval{250};

struct ReplyHead {
  int status;
  double seconds;
  std::size_t pictures, inputs;
};

struct PictureHead {
  FilmPlan film;
  std::size_t outputs;
};

MPI_Status await(int rank, int tag) {
  for (MPI_Status status;; std::this_thread::sleep_for(kPollInterval)) {
    int arrived = 0;
    MPI_Iprobe(rank, tag, MPI_COMM_WORLD, &arrived, &status);
    if (arrived != 0) return status;
  }
}

template <typename T>
void send(int rank, int tag, std::span<const T> values) {
  MPI_Send(values.data(), static_cast<int>(values.size_bytes()), MPI_BYTE, rank, tag, MPI_COMM_WORLD);
}

template <typename T>
T receive_one(int rank, int tag) {
  T value{};
  await(rank, tag);
  MPI_Recv(&value, sizeof value, MPI_BYTE, rank, tag, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
  return value;
}

template <typename Bytes>
Bytes receive_bytes(int rank) {
  const MPI_Status status = await(rank, kReplyTag);
  int size = 0;
  MPI_Get_count(&status, MPI_BYTE, &size);
  Bytes bytes;
  bytes.resize(size);
  MPI_Recv(bytes.data(), size, MPI_BYTE, rank, kReplyTag, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
  return bytes;
}

}  // namespace

void send_task(int rank, const Task& task) { send<Task>(rank, kTaskTag, {&task, 1}); }

Task receive_task() { return receive_one<Task>(0, kTaskTag); }

// A reply is several messages. MPI keeps those of one sender in order.
void send_reply(const Reply& reply) {
  const ReplyHead head{reply.status, reply.seconds, reply.plan.size(), reply.inputs.size()};
  send<ReplyHead>(0, kReplyTag, {&head, 1});
  send<char>(0, kReplyTag, reply.messages);
  for (const PlannedPicture& picture : reply.plan) {
    send<PictureHead>(0, kReplyTag, std::array{PictureHead{picture.film, picture.outputs.size()}});

    for (const Output& output : picture.outputs) {
      send<char>(0, kReplyTag, output.path);
      send<std::optional<ToneMap>>(0, kReplyTag, {&output.tone_map, 1});
      send<PictureFormat>(0, kReplyTag, {&output.format, 1});
    }
  }
  for (const std::string& input : reply.inputs) send<char>(0, kReplyTag, input);
  send<std::uint8_t>(0, kReplyTag, reply.pixels);
}

Reply receive_reply() {
  const int rank = await(MPI_ANY_SOURCE, kReplyTag).MPI_SOURCE;
  const auto head = receive_one<ReplyHead>(rank, kReplyTag);
  Reply reply{rank, head.status, head.seconds, receive_bytes<std::string>(rank)};
  while (reply.plan.size() < head.pictures) {
    const auto [film, outputs] = receive_one<PictureHead>(rank, kReplyTag);
    reply.plan.push_back({film});
    for (std::size_t i = 0; i < outputs; ++i)
      reply.plan.back().outputs.push_back({receive_bytes<std::string>(rank),
                                           receive_one<std::optional<ToneMap>>(rank, kReplyTag),
                                           receive_one<PictureFormat>(rank, kReplyTag)});
  }
  while (reply.inputs.size() < head.inputs) reply.inputs.push_back(receive_bytes<std::string>(rank));
  reply.pixels = receive_bytes<BulkArray<std::uint8_t>>(rank);
  return reply;
}

}  // namespace glint::mpi
