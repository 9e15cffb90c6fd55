#include "studio/server.h"

#include <httplib.h>
#include <sys/resource.h>

#include <csignal>
#include <fstream>
#include <random>

#include "studio/actions.h"
#include "studio/assets.h"
#include "studio/requests.h"
#include "support/background_thread.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

using httplib::Request;
using httplib::Response;

constexpr size_t kLargestRequest = 4 << 20;
constexpr const char* kLoopback = "127.0.0.1";

void refuse(Response& response, int status, const std::string& message) {
  response.status = status;
  response.set_content(jsonText({{"error", message}}), "application/json");
}

/// Decides who is served.
class Gate {
 public:
  explicit Gate(int port) : hosts_{formatted("%s:%d", kLoopback, port), formatted("localhost:%d", port)} {
    std::random_device random;
    for (int k = 0; k < 4; ++k) token_ += formatted("%08x", random());
  }

  [[nodiscard]] const std::string& token() const { return token_; }
  [[nodiscard]] std::string url() const { return "http://" + hosts_[0] + "/?token=" + token_; }

  /// The page has its token in the query, and all that the page loads has it as the first folder.
  [[nodiscard]] std::optional<Refusal> judge(const Request& request) const {
    const std::string host = request.get_header_value("Host");
    if (host != hosts_[0] && host != hosts_[1])
      return Refusal(403, "the studio answers only as " + hosts_[0]);
    if (request.has_header("Origin") && request.get_header_value("Origin") != "http://" + host)
      return Refusal(403, "requests from other origins are refused");
    const std::string given =
        request.path == "/" ? request.get_param_value("token")
                            : request.path.substr(std::min<size_t>(request.path.size(), 1), token_.size());
    // Digests differ early or late at random, so timing tells nothing.
    if (digestOf(given + token_) != digestOf(token_ + token_))
      return Refusal(403, "open the whole address that `tetrazoom studio` printed, with its token");
    // The library limits only a body whose length is stated and which is not compressed.
    const bool stated = request.has_header("Content-Length") && !request.has_header("Transfer-Encoding") &&
                        !request.has_header("Content-Encoding");
    if (request.method != "GET" && request.method != "HEAD" && !stated)
      return Refusal(411, "a request must state its length");
    return std::nullopt;
  }

 private:
  std::string hosts_[2], token_;
};

Json bodyOf(const Request& request) { return parseShallow(request.body); }

void reportFailure(const Request& /*request*/, Response& response, const std::exception_ptr& failure) {
  try {
    std::rethrow_exception(failure);
  } catch (const Refusal& refusal) {
    refuse(response, refusal.status, refusal.what());
  } catch (const SceneError& error) {
    refuse(response, 400, error.diagnostics().front().message);
  } catch (const UsageError& error) {
    refuse(response, 400, error.what());
  } catch (const BadValue& error) {
    refuse(response, 400, std::string("a value ") + error.what());
  } catch (const Json::exception& error) {
    refuse(response, 400, error.what());
  } catch (const std::exception& error) {
    refuse(response, 500, error.what());
  }
}

void sendPictures(Studio::Pictures pictures, Response& response) {
  response.set_header("X-View", pictures.view);
  response.set_chunked_content_provider(
      "application/octet-stream",
      [stream = std::move(pictures.stream)](size_t /*offset*/, httplib::DataSink& sink) {
        try {
          stream([&](std::string_view piece) {
            return sink.is_writable() && sink.write(piece.data(), piece.size());
          });
        } catch (const Interrupted&) {
          // A newer request took over.
        } catch (const std::exception& error) {
          const std::string piece = failurePiece(error.what());
          sink.write(piece.data(), piece.size());
        }
        sink.done();
        return true;
      });
}

void sendFile(const fs::path& file, const char* type, Response& response) {
  if (!fs::is_regular_file(file)) throw Refusal(404, "this scene has no video yet");
  const auto input = std::make_shared<std::ifstream>(file, std::ios::binary);
  response.set_content_provider(
      fs::file_size(file), type, [input](size_t offset, size_t length, httplib::DataSink& sink) {
        std::string piece(std::min<size_t>(length, 1 << 18), 0);
        input->seekg(static_cast<std::streamoff>(offset));
        return input->read(piece.data(), std::ssize(piece)) && sink.write(piece.data(), piece.size());
      });
}

void addRoutes(httplib::Server& server, Studio& studio, const std::string& token) {
  const std::string base = "/" + token + "/";
  server.Get("/", [base](const Request& /*request*/, Response& response) {
    response.set_content(replaced(std::string(studioAssets().at("index.html")), "{{base}}", base),
                         "text/html; charset=utf-8");
  });
  server.Get(base + "video", [&studio](const Request& request, Response& response) {
    sendFile(studio.video(request.get_param_value("name")), "video/mp4", response);
  });
  server.Get(base + "output", [&studio](const Request& request, Response& response) {
    sendFile(studio.output(request.get_param_value("file")), "application/octet-stream", response);
  });
  server.Get(base + R"(([\w-]+\.(js|css|svg|jpg)))", [](const Request& request, Response& response) {
    static const std::map<std::string, std::string> types = {
        {"js", "text/javascript"}, {"css", "text/css"}, {"svg", "image/svg+xml"}, {"jpg", "image/jpeg"}};
    const auto found = studioAssets().find(request.matches[1]);
    if (found == studioAssets().end()) throw Refusal(404, "there is no such file");
    response.set_content(std::string(found->second), types.at(request.matches[2]));
  });
  server.Post(base + "preview", [&studio](const Request& request, Response& response) {
    sendPictures(studio.preview(bodyOf(request)), response);
  });
  server.Post(base + "frames", [&studio](const Request& request, Response& response) {
    sendPictures(studio.frames(bodyOf(request)), response);
  });
  server.Post(base + "sound", [&studio](const Request& request, Response& response) {
    const std::vector<int16_t> samples = studio.sound(bodyOf(request));
    response.set_content(reinterpret_cast<const char*>(samples.data()), 2 * samples.size(),
                         "application/octet-stream");
  });
  server.Post(base + "upload", [&studio](const Request& request, Response& response) {
    const auto count = [&](const char* name) {
      return static_cast<size_t>(std::clamp(toNumber(request.get_param_value(name)).value_or(0), 0.0, 1e18));
    };
    const Uploads::Piece piece{request.get_param_value("id"), request.get_param_value("file"),
                               count("offset"), count("size"), request.body};
    response.set_content(jsonText(studio.upload(piece, request.get_param_value("use")), -1),
                         "application/json");
  });
  server.Post(base + R"((\w{1,20}))", [&studio](const Request& request, Response& response) {
    response.set_content(jsonText(studio.act(request.matches[1], bodyOf(request)), -1), "application/json");
  });
}

}  // namespace

void serveStudio(const fs::path& scene, int port, Run& run,
                 const std::function<void(const std::string&, int)>& onReady) {
  Studio studio(scene, run.options);
  static_cast<void>(studio.file("").read());
  // The browser gets the processor first, so that playback and gestures stay smooth. Later threads inherit
  // this.
  setpriority(PRIO_PROCESS, 0, std::max(getpriority(PRIO_PROCESS, 0), 10));
  std::signal(SIGPIPE, SIG_IGN);
  httplib::Server server;
  // The library's default would share a port that another studio has.
  server.set_socket_options([](int socket) {
    const int yes = 1;
    setsockopt(socket, SOL_SOCKET, SO_REUSEADDR, &yes, sizeof yes);
  });
  server.set_tcp_nodelay(true);
  // Each tab may keep six requests open.
  server.new_task_queue = [] { return new httplib::ThreadPool(24); };
  if (port == 0 || !server.bind_to_port(kLoopback, port)) {
    // After a failure, newer versions of the library bind nothing until they are stopped.
    server.stop();
    port = server.bind_to_any_port(kLoopback);
  }
  if (port < 0) throw std::runtime_error(std::string("cannot listen on ") + kLoopback);

  const Gate gate(port);
  server.set_payload_max_length(kLargestRequest);
  // One request to a connection: a refused request's body is never read as the next request.
  server.set_keep_alive_max_count(1);
  server.set_keep_alive_timeout(1);
  server.set_default_headers(
      {{"Content-Security-Policy", "default-src 'self'; frame-ancestors 'none'; form-action 'none'"},
       {"X-Content-Type-Options", "nosniff"},
       {"Referrer-Policy", "same-origin"},
       {"Cache-Control", "no-store"}});
  server.set_pre_routing_handler([&gate](const Request& request, Response& response) {
    // The library would compress with Brotli at its slowest setting, which gains nothing on loopback.
    const_cast<Request&>(request).headers.erase("Accept-Encoding");
    const std::optional<Refusal> refusal = gate.judge(request);
    if (refusal) refuse(response, refusal->status, refusal->what());
    return refusal ? httplib::Server::HandlerResponse::Handled : httplib::Server::HandlerResponse::Unhandled;
  });
  server.set_exception_handler(reportFailure);
  addRoutes(server, studio, gate.token());

  const BackgroundThread stopper([&](const BackgroundThread::Pause& pause) {
    while (pause(std::chrono::milliseconds(50))) {
      if (run.cancel.requested() && server.is_running()) return server.stop();
    }
  });
  onReady(gate.url(), port);
  server.listen_after_bind();
  run.cancel.check();
}

}  // namespace tetrazoom
