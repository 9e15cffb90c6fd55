// For the tests in Python: prints an image's width, height and channels' names on one line, and then its
// pixels as floats. With a word before the file, it prints only that line.
#include <OpenImageIO/imageio.h>

#include <iostream>

int main(int count, char** words) {
  const auto input = OIIO::ImageInput::open(words[count - 1]);
  if (!input) return std::cerr << OIIO::geterror(), 1;
  const OIIO::ImageSpec spec = input->spec();
  std::cout << spec.width << " " << spec.height;
  for (const std::string& name : spec.channelnames) std::cout << " " << name;
  std::cout << "\n";
  if (count > 2) return 0;
  std::vector<float> values(spec.image_pixels() * spec.nchannels);
  if (!input->read_image(0, 0, 0, spec.nchannels, OIIO::TypeDesc::FLOAT, values.data()))
    return std::cerr << input->geterror(), 1;
  std::cout.write(reinterpret_cast<const char*>(values.data()),
                  static_cast<std::streamsize>(values.size() * sizeof(float)));
}
