// The C++ half of the hooks: the only code that knows CTranslate2's inside.
//
// The linker sends the engine's calls to each `__wrap_` function here in place of the symbol that
// follows the prefix; build.rs reads the list from this file. A renamed symbol fails the link. A
// call that an update moves or inlines is caught by the tests, through the counts in mod.rs.
//
// Compiled without access control, because the engine's operations keep their settings private.

#include <omp.h>

#include <algorithm>
#include <cstdlib>
#include <stdexcept>

#include <ctranslate2/allocator.h>
#include <ctranslate2/decoding.h>
#include <ctranslate2/models/whisper.h>
#include <ctranslate2/ops/ops.h>

using namespace ctranslate2;
using layers::DecoderState;

// The mirror of `Tensor` in calls.rs.
struct Tensor {
  const void* data = nullptr;
  size_t size = 0;
  const dim_t* shape = nullptr;
  size_t rank = 0;
  int32_t type = 0;

  Tensor() = default;
  Tensor(const StorageView& view)
    : data(view.buffer()), size(view.size()), shape(view.shape().data()), rank(view.rank()),
      type(view.dtype() == DataType::FLOAT32 ? 1
           : view.dtype() == DataType::INT8  ? 2
           : view.dtype() == DataType::INT32 ? 3
                                             : 0) {}
};

struct Tuning;

extern "C" {
bool nif_attach(Tuning*, const models::Model*, size_t heads);
bool nif_encode(Tuning*, Tensor mels, Tensor out);
bool nif_begin(Tuning*, Tensor encoded, Tensor trails);
bool nif_advance(Tuning*, Tensor tokens, Tensor trails, Tensor new_trails, Tensor hidden,
                 Tensor watched, Tensor scores);
bool nif_project(Tuning*, Tensor hidden, Tensor logits);
bool nif_log_softmax(Tuning*, Tensor input, Tensor out);
bool nif_top_k(Tuning*, Tensor input, Tensor values, Tensor indices);
bool nif_median_of_seven(Tuning*, Tensor input, Tensor out);
void* nif_allocate(Tuning*, size_t bytes);
bool nif_free(Tuning*, void* block);
bool nif_wants_probabilities(Tuning*);
void nif_count(Tuning*, const char* hook);
}

// Declares the engine's own function as `real_NAME`, and starts the definition of its stand-in.
#define WRAP(SYMBOL, RESULT, NAME, ...)                     \
  RESULT real_##NAME(__VA_ARGS__) asm("__real_" SYMBOL);    \
  RESULT wrap_##NAME(__VA_ARGS__) asm("__wrap_" SYMBOL);    \
  RESULT wrap_##NAME(__VA_ARGS__)

// One model's hooks. A tensor remembers its allocator, so this outlives the model.
struct Hooks final : Allocator {
  Tuning* const tuning;
  bool kernels = false;

  explicit Hooks(Tuning* tuning) : tuning(tuning) {}

  void* allocate(size_t bytes, int) override {
    void* block = nif_allocate(tuning, bytes);
    if (!block && posix_memalign(&block, 64, bytes) != 0)
      throw std::runtime_error("out of memory");
    return block;
  }

  void free(void* block, int) override {
    if (!nif_free(tuning, block))
      std::free(block);
  }
};

namespace {

// The hooks of the model that this thread is loading or running, if it has any.
thread_local Hooks* current = nullptr;

// The Rust half keeps the real error for the caller.
void check(bool succeeded) {
  if (!succeeded)
    throw std::runtime_error("a tuned kernel stopped");
}

bool on_kernels(const StorageView& input) {
  return current && current->kernels && input.dtype() == DataType::FLOAT32 && !input.empty();
}

// Marks the engine's worker thread, which serves one model for life, and says whether the kernels
// take over. They have threads of their own, so OpenMP is then kept from starting any.
bool enter(Hooks* hooks) {
  if (current != hooks && hooks->kernels)
    set_num_threads(1);
  current = hooks;
  return hooks->kernels;
}

struct HookedEncoder final : layers::WhisperEncoder {
  Hooks* const hooks;

  HookedEncoder(const models::Model& model, Hooks* hooks)
    : WhisperEncoder(model, "encoder"), hooks(hooks) {}
};

struct HookedDecoder final : layers::WhisperDecoder {
  Hooks* const hooks;

  HookedDecoder(const models::Model& model, Hooks* hooks)
    : WhisperDecoder(model, "decoder"), hooks(hooks) {}

  // One step of a search.
  void operator()(dim_t step, const StorageView& ids, DecoderState& state, StorageView* logits,
                  StorageView* attention) override {
    if (!enter(hooks))
      return WhisperDecoder::operator()(step, ids, state, logits, attention);
    nif_count(hooks->tuning, "step");
    const StorageView hidden = advance(ids, state, attention);
    if (logits)
      project(hidden, *logits);
  }

  // Whole texts, for alignment. Padding comes last, so no real token attends to it.
  void operator()(const StorageView& ids, const StorageView& lengths, DecoderState& state,
                  StorageView& logits, StorageView* attention) override {
    if (!enter(hooks))
      return WhisperDecoder::operator()(ids, lengths, state, logits, attention);
    nif_count(hooks->tuning, "text");
    const StorageView hidden = advance(ids, state, attention);
    if (nif_wants_probabilities(hooks->tuning))
      project(hidden, logits);
    else
      logits.resize({ids.dim(0), ids.dim(1), output_size()}).zero();
  }

  // The trails (see network/decoder.rs) replace all else in the state.
  StorageView advance(const StorageView& ids, DecoderState& state, StorageView* attention) {
    const dim_t rows = ids.dim(0), count = ids.size() / rows;
    if (const auto memory = state.find("memory"); memory != state.end()) {
      StorageView trails({rows, 1}, DataType::INT32);
      _positions = memory->second.dim(1);
      check(nif_begin(hooks->tuning, memory->second, trails));
      state.clear();
      state.emplace("trails", std::move(trails));
    }
    StorageView& trails = state.at("trails");
    StorageView new_trails({rows, trails.dim(1) + count}, DataType::INT32);
    Shape shape = ids.shape();
    shape.push_back(_embeddings.output_size());
    StorageView hidden(shape, DataType::FLOAT32);

    StorageView watched(DataType::INT32), unwanted;
    if (attention) {
      std::vector<int32_t> heads;
      for (size_t layer = 0; layer < _alignment_heads.size(); ++layer)
        for (const dim_t head : _alignment_heads[layer])
          heads.push_back(layer * _num_heads + head);
      watched = StorageView({dim_t(heads.size())}, heads);
      attention->resize({rows, watched.size(), count, _positions});
    }
    check(nif_advance(hooks->tuning, ids, trails, new_trails, hidden, watched,
                      attention ? *attention : unwanted));
    trails = std::move(new_trails);
    return hidden;
  }

  // Feeds all but the last token of each row in one pass. The rows are padded at the end for that,
  // and each trail then trades the slots of its padding for gaps at its front.
  void feed_prefixes(const std::vector<std::vector<size_t>>& rows, dim_t longest,
                     DecoderState& state) {
    StorageView ids({dim_t(rows.size()), longest}, int32_t(0));
    for (size_t row = 0; row < rows.size(); ++row)
      std::copy(rows[row].begin(), rows[row].end() - 1, ids.data<int32_t>() + row * longest);
    advance(ids, state, nullptr);
    StorageView& trails = state.at("trails");
    for (size_t row = 0; row < rows.size(); ++row) {
      int32_t* slots = trails.data<int32_t>() + row * trails.dim(1) + 1;
      int32_t* end = slots + trails.dim(1) - 1;
      const dim_t padding = longest - (rows[row].size() - 1);
      std::rotate(slots, end - padding, end);
      std::fill_n(slots, padding, -1);
    }
  }

  void project(const StorageView& hidden, StorageView& logits) const {
    Shape shape = hidden.shape();
    shape.back() = output_size();
    check(nif_project(hooks->tuning, hidden, logits.resize(shape)));
  }

  // Whether the model uses none of the options that the kernels leave out.
  bool is_plain_whisper(const models::Model& model) const {
    return !_embeddings_scale && !_layernorm_embedding && !_project_in && !_project_out && !_alibi
           && !_outputs_scale && !_start_from_zero_embedding && _sliding_window == 0
           && _final_logit_softcapping == 0 && model.round_before_cast_in_quantization()
           && model.preferred_size_multiple() == 1
           && model.config.value("layer_norm_epsilon", nlohmann::json()).is_null()
           && model.get_flag_with_default("decoder/pre_norm", true)
           && model.get_enum_value<ops::ActivationType>("decoder/activation")
                == ops::ActivationType::GELU;
  }

  dim_t _positions = 0;
};

bool log_softmax(const ops::SoftMax& op, const StorageView& input, StorageView& out) {
  if (!op._log || !on_kernels(input))
    return false;
  check(nif_log_softmax(current->tuning, input, out.resize_as(input)));
  return true;
}

}  // namespace

extern "C" Hooks* nif_hooks_new(Tuning* tuning) noexcept {
  return new Hooks(tuning);
}

extern "C" void nif_hooks_delete(Hooks* hooks) noexcept {
  delete hooks;
}

extern "C" void nif_hooks_bind(Hooks* hooks) noexcept {
  current = hooks;
}

extern "C" Tensor nif_variable(const models::Model& model, const char* name) noexcept {
  const StorageView* variable = model.get_variable_if_exists(name);
  return variable ? Tensor(*variable) : Tensor();
}

WRAP("_ZN11ctranslate26models14WhisperReplica17create_from_modelERKNS0_5ModelE",
     std::unique_ptr<models::WhisperReplica>, create_replica, const models::Model& model) {
  auto replica = real_create_replica(model);
  if (!current || !model.config.is_object())
    return replica;
  auto decoder = std::make_unique<HookedDecoder>(model, current);
  if (decoder->is_plain_whisper(model) && decoder->_num_heads == replica->_encoder->_num_heads)
    current->kernels = nif_attach(current->tuning, &model, decoder->_num_heads);
  using std::unique_ptr;
  const_cast<unique_ptr<layers::WhisperDecoder>&>(replica->_decoder) = std::move(decoder);
  const_cast<unique_ptr<layers::WhisperEncoder>&>(replica->_encoder) =
    std::make_unique<HookedEncoder>(model, current);
  return replica;
}

WRAP("_ZN11ctranslate26layers14WhisperEncoderclERKNS_11StorageViewERS2_",
     void, encode, layers::WhisperEncoder* self, const StorageView& mels, StorageView& out) {
  const auto* hooked = dynamic_cast<HookedEncoder*>(self);
  if (!hooked || !enter(hooked->hooks) || mels.dim(2) != self->max_input_time())
    return real_encode(self, mels, out);
  out.resize({mels.dim(0), self->max_output_time(), self->output_size()});
  check(nif_encode(current->tuning, mels, out));
}

WRAP("_ZN11ctranslate26layers14WhisperDecoder14forward_promptERKNS_11StorageViewERSt13unordered_mapINSt7__cxx1112basic_stringIcSt11char_traitsIcESaIcEEES2_St4hashISB_ESt8equal_toISB_ESaISt4pairIKSB_S2_EEEPS2_",
     void, prompt, layers::WhisperDecoder* self, const StorageView& ids, DecoderState& state,
     StorageView* out) {
  auto* hooked = dynamic_cast<HookedDecoder*>(self);
  if (!hooked || !enter(hooked->hooks))
    return real_prompt(self, ids, state, out);
  nif_count(current->tuning, "prompt");
  StorageView hidden = hooked->advance(ids, state, nullptr);
  if (out)
    *out = std::move(hidden);
}

WRAP("_ZN11ctranslate26layers14WhisperDecoder24compute_logits_for_stepsERKNS_11StorageViewES4_RS2_",
     void, prompt_logits, layers::WhisperDecoder* self, const StorageView& hidden,
     const StorageView& steps, StorageView& logits) {
  const auto* hooked = dynamic_cast<HookedDecoder*>(self);
  if (!hooked || !enter(hooked->hooks))
    return real_prompt_logits(self, hidden, steps, logits);
  nif_count(current->tuning, "promptLogits");
  StorageView chosen;
  ops::Gather(1, 1)(hidden, steps, chosen);
  hooked->project(chosen, logits);
}

// The engine takes a step of the search for each token of a prefix. Where neither the rules nor the
// scores of the search depend on the prefix, as in live captions, one pass does for them all.
WRAP("_ZN11ctranslate26decodeERNS_6layers7DecoderERSt13unordered_mapINSt7__cxx1112basic_stringIcSt11char_traitsIcESaIcEEENS_11StorageViewESt4hashIS9_ESt8equal_toIS9_ESaISt4pairIKS9_SA_EEESt6vectorISL_ImSaImEESaISN_EESN_NS_15DecodingOptionsE",
     std::vector<DecodingResult>, search, layers::Decoder& decoder, DecoderState& state,
     std::vector<std::vector<size_t>> rows, std::vector<size_t> end_ids, DecodingOptions options) {
  size_t longest = 0;
  for (const auto& row : rows)
    longest = std::max(longest, row.size() - 1);
  auto* hooked = dynamic_cast<HookedDecoder*>(&decoder);
  if (!hooked || !enter(hooked->hooks) || longest == 0 || longest >= options.max_length
      || options.length_penalty != 0 || options.repetition_penalty != 1
      || options.no_repeat_ngram_size != 0 || !options.disable_ids_begin.empty()
      || !options.logits_processors.empty())
    return real_search(decoder, state, std::move(rows), std::move(end_ids), std::move(options));

  nif_count(current->tuning, "prefix");
  hooked->feed_prefixes(rows, longest, state);
  options.max_length -= longest;
  std::vector<std::vector<size_t>> last_tokens;
  for (const auto& row : rows)
    last_tokens.push_back({row.back()});
  auto results = real_search(decoder, state, last_tokens, std::move(end_ids), std::move(options));
  for (size_t row = 0; row < rows.size(); ++row)
    for (auto& tokens : results[row].hypotheses)
      tokens.insert(tokens.begin(), rows[row].begin() + 1, rows[row].end());
  return results;
}

WRAP("_ZNK11ctranslate23ops7SoftMaxclERNS_11StorageViewE",
     void, softmax_in_place, const ops::SoftMax* self, StorageView& values) {
  if (!log_softmax(*self, values, values))
    real_softmax_in_place(self, values);
}

WRAP("_ZNK11ctranslate23ops7SoftMaxclERKNS_11StorageViewERS2_",
     void, softmax, const ops::SoftMax* self, const StorageView& input, StorageView& out) {
  if (!log_softmax(*self, input, out))
    real_softmax(self, input, out);
}

WRAP("_ZNK11ctranslate23ops4TopKclERKNS_11StorageViewERS2_S5_",
     void, top_k, const ops::TopK* self, const StorageView& input, StorageView& values,
     StorageView& indices) {
  // The kernel keeps its candidates in a sorted list, which suits only a few.
  if (!on_kernels(input) || self->_k > std::min<dim_t>(input.dim(-1), 128))
    return real_top_k(self, input, values, indices);
  const Shape shape{input.size() / input.dim(-1), self->_k};
  check(nif_top_k(current->tuning, input, values.resize(shape), indices.resize(shape)));
}

WRAP("_ZNK11ctranslate23ops12MedianFilterclERKNS_11StorageViewERS2_",
     void, median, const ops::MedianFilter* self, const StorageView& input, StorageView& out) {
  if (!on_kernels(input) || self->_width != 7 || input.dim(-1) <= 3)
    return real_median(self, input, out);
  check(nif_median_of_seven(current->tuning, input, out.resize_as(input)));
}

WRAP("_ZN11ctranslate213get_allocatorENS_6DeviceE", Allocator&, allocator, Device device) {
  return current && device == Device::CPU ? *current : real_allocator(device);
}

// A worker calls this when it runs out of jobs. Its OpenMP team is dismissed, since GNU OpenMP stops
// every team of the process from spinning once they have more threads between them than cores.
WRAP("_ZN11ctranslate218synchronize_streamENS_6DeviceE", void, idle, Device device) {
  if (device == Device::CPU)
    omp_pause_resource_all(omp_pause_soft);
  real_idle(device);
}
