#include <tetrazoom/tetrazoom.h>

#include <iostream>

int main(int count, char** words) try {
  const char* scene = count > 1 ? words[1] : "scene.yaml";
  tetrazoom::renderStill(scene, "example.png");
  tetrazoom::renderVideo(scene, "example.mp4", {.settings = {"video.crf=20"}});

  tetrazoom::Scene open = tetrazoom::Scene::fromFile(scene);
  const tetrazoom::Image image = open.frame({.time = 0.05, .width = 64, .height = 36});
  const std::complex<double> points[] = {1.2};
  std::cout << image.width << "x" << image.height << "x" << image.channels << ", and c = 1.2 has period "
            << open.probe(points)[0].period << "\n";
} catch (const std::exception& error) {
  std::cerr << error.what() << "\n";
  return 1;
}
