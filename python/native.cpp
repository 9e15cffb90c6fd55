// The library's Scene for Python. tetrazoom/__init__.py makes it pleasant to use.
#include <pybind11/complex.h>
#include <pybind11/functional.h>
#include <pybind11/numpy.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>
#include <tetrazoom/tetrazoom.h>

namespace py = pybind11;

namespace {

using tetrazoom::Moment;
using tetrazoom::OrbitEnd;
using tetrazoom::Scene;
using Released = py::call_guard<py::gil_scoped_release>;

template <class Work>
auto withoutLock(const Work& work) {
  const py::gil_scoped_release released;
  return work();
}

/// The array takes the values over, without a copy.
template <class Value>
py::array_t<Value> arrayOf(std::vector<Value> values, const std::vector<py::ssize_t>& shape) {
  auto* held = new std::vector<Value>(std::move(values));
  const py::capsule owner(held, [](void* own) { delete static_cast<std::vector<Value>*>(own); });
  return py::array_t<Value>(shape, held->data(), owner);
}

py::array_t<uint8_t> pixelsOf(tetrazoom::Image image) {
  return arrayOf(std::move(image.pixels), {image.height, image.width, image.channels});
}

py::dict columnsOf(const std::vector<OrbitEnd>& ends) {
  const auto column = [&](auto part) {
    std::vector<std::decay_t<std::invoke_result_t<decltype(part), const OrbitEnd&>>> values;
    values.reserve(ends.size());
    for (const OrbitEnd& end : ends) values.push_back(std::invoke(part, end));
    return arrayOf(std::move(values), {std::ssize(ends)});
  };
  py::dict columns;
  columns["outcome"] = column([](const OrbitEnd& end) { return static_cast<int>(end.outcome); });
  columns["steps"] = column(&OrbitEnd::steps);
  columns["period"] = column(&OrbitEnd::period);
  columns["multiplier"] = column(&OrbitEnd::multiplier);
  columns["root"] = column(&OrbitEnd::root);
  return columns;
}

/// A message may quote a file's name, which need not be UTF-8.
py::str textOf(const std::string& bytes) { return py::bytes(bytes).attr("decode")("utf-8", "replace"); }

// NOLINTNEXTLINE(performance-unnecessary-value-param): pybind11 asks for this type
void translate(std::exception_ptr thrown) {
  const auto raise = [](const char* type, auto&&... arguments) {
    const py::object error = py::module_::import("tetrazoom.errors").attr(type);
    PyErr_SetObject(error.ptr(), error(arguments...).ptr());
  };
  try {
    if (thrown) std::rethrow_exception(thrown);
  } catch (const tetrazoom::SceneError& error) {
    py::list faults;
    for (const auto& [position, message] : error.diagnostics())
      faults.append(py::make_tuple(textOf(position.file), position.line, position.column, textOf(message)));
    raise("SceneError", textOf(error.what()), faults);
  } catch (const tetrazoom::UsageError& error) {
    raise("UsageError", textOf(error.what()));
  } catch (const tetrazoom::Interrupted& error) {
    raise("Interrupted", error.what());
  }
}

}  // namespace

PYBIND11_MODULE(_native, module) {
  py::register_local_exception_translator(translate);
  module.def("version", tetrazoom::version);
  py::class_<Moment>(module, "Moment").def(py::init([](std::optional<double> time, int width, int height) {
    return Moment{time, width, height};
  }));
  py::class_<tetrazoom::Options>(module, "Options")
      .def(py::init(
          [](std::vector<std::string> settings, int threads, std::function<bool(int64_t, int64_t)> progress) {
            return tetrazoom::Options{std::move(settings), threads, std::move(progress)};
          }));
  py::class_<Scene>(module, "Scene")
      .def_static(
          "from_file",
          [](const std::string& file, const tetrazoom::Options& options) {
            return Scene::fromFile(file, options);
          },
          Released())
      .def_static("from_text", &Scene::fromText, Released())
      .def("text", &Scene::text)
      .def("width", &Scene::width)
      .def("height", &Scene::height)
      .def("frame_count", &Scene::frameCount)
      .def("time_of_frame", &Scene::timeOfFrame)
      .def("time_of", &Scene::timeOf, Released())
      .def("frame",
           [](Scene& scene, const Moment& moment) {
             return pixelsOf(withoutLock([&] { return scene.frame(moment); }));
           })
      .def("frames",
           [](Scene& scene, int64_t first, int64_t end, const Moment& size) {
             py::list arrays;
             for (tetrazoom::Image& image : withoutLock([&] { return scene.frames(first, end, size); }))
               arrays.append(pixelsOf(std::move(image)));
             return arrays;
           })
      .def("channels",
           [](Scene& scene, const std::vector<std::string>& names, const Moment& moment) {
             tetrazoom::RawData data = withoutLock([&] { return scene.channels(names, moment); });
             return py::make_tuple(data.names, arrayOf(std::move(data.values),
                                                       {data.height, data.width, std::ssize(data.names)}));
           })
      .def("probe_numbers",
           [](Scene& scene, const std::vector<std::complex<double>>& points, double time) {
             return columnsOf(withoutLock([&] { return scene.probe(points, time); }));
           })
      .def("probe_texts",
           [](Scene& scene, const std::vector<std::string>& points, double time) {
             return columnsOf(withoutLock([&] { return scene.probe(points, time); }));
           })
      .def(
          "render", [](Scene& scene, const std::string& output) { scene.render(output); }, Released())
      .def(
          "still",
          [](Scene& scene, const std::string& output, const Moment& moment) { scene.still(output, moment); },
          Released())
      .def("cancel", &Scene::cancel)
      .def("take_notes", [](Scene& scene) {
        py::list notes;
        for (const std::string& note : scene.takeNotes()) notes.append(textOf(note));
        return notes;
      });
}
