// ct2rs cannot read a tensor, which splitting a batch of encoder outputs into windows needs.

#include <cstring>

#include <ctranslate2/storage_view.h>

extern "C" bool nif_copy_floats(const ctranslate2::StorageView& tensor, float* out) noexcept {
  try {
    const auto bytes = tensor.size() * sizeof(float);
    if (tensor.dtype() == ctranslate2::DataType::FLOAT32)
      std::memcpy(out, tensor.data<float>(), bytes);
    else
      std::memcpy(out, tensor.to_float32().data<float>(), bytes);
    return true;
  } catch (...) {
    return false;
  }
}
