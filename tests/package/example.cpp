#include <tetrazoom/tetrazoom.h>

#include <iostream>

int main(int count, char** words) try {
  const char* scene = count > 1 ? words[1] : "scene.yaml";
  tetrazoom::renderStill(scene, "example.png");
  tetrazoom::renderVideo(scene, "example.mp4", {.settings = {"video.crf=20"}});
} catch (const std::exception& error) {
  std::cerr << error.what() << "\n";
  return 1;
}
