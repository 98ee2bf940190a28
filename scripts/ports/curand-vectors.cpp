// Prints test/vectors/curand.json, from cuRAND itself. It needs no GPU: the host API has CPU generators,
// and the device API's headers compile for the CPU. With conda-forge's libcurand-dev, cuda-cudart-dev and
// cuda-crt-dev_linux-64 installed in $P:
//
//   I=$P/targets/x86_64-linux/include
//   g++ -O1 -std=c++17 -I$I -I$I/cccl scripts/ports/curand-vectors.cpp -L$P/lib -Wl,-rpath,$P/lib -lcurand -o vectors
//   ./vectors > test/vectors/curand.json
#define QUALIFIERS static inline
#include <cuda_runtime.h>
#include <curand_kernel.h>

#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <string>
#include <type_traits>
#include <vector>

using u64 = unsigned long long;
const float MEAN = 0.5f, STDDEV = 1.25f;
const u64 LARGE = 0xfedcba9876543210ull;

std::string text(unsigned x) { return std::to_string(x); }
std::string text(float x) {
  char digits[32];
  snprintf(digits, sizeof digits, "%.9g", x);
  return digits;
}
std::string text(float2 v) { return text(v.x) + "," + text(v.y); }
template <class V> std::string text(V v) {
  return text(v.x) + "," + text(v.y) + "," + text(v.z) + "," + text(v.w);
}

void check(curandStatus_t status) {
  if (status == CURAND_STATUS_SUCCESS) return;
  fprintf(stderr, "cuRAND gave status %d\n", status);
  exit(1);
}

// Starts an item of a JSON list.
void item(bool &first, const char *space = "") {
  printf("%s%s", first ? "" : ",", space);
  first = false;
}

// One thread's calls. Each is [function, values], or [function, distance] for a skip.
template <class State> void thread(const char *engine, u64 seed, u64 subsequence, u64 offset) {
  State state;
  curand_init(seed, subsequence, offset, &state);
  printf(R"({"engine":"%s","seed":"%llu","subsequence":"%llu","offset":"%llu","calls":[)", engine, seed, subsequence, offset);
  bool first = true;
#define DRAW(f, ...) item(first), printf("[\"" #f "\",[%s]]", text(f(&state, ##__VA_ARGS__)).c_str())
#define SKIP(f, n) item(first), printf("[\"" #f "\",\"%llu\"]", u64(n)), f(u64(n), &state)
  DRAW(curand), DRAW(curand_uniform), DRAW(curand_normal), DRAW(curand_normal2), DRAW(curand);
  SKIP(skipahead, 1003), DRAW(curand_normal), DRAW(curand_normal);
  DRAW(curand_log_normal, MEAN, STDDEV), DRAW(curand_log_normal2, MEAN, STDDEV);
  DRAW(curand_log_normal, MEAN, STDDEV), DRAW(curand_normal);
  if constexpr (std::is_same_v<State, curandStatePhilox4_32_10_t>) {
    DRAW(curand4), DRAW(curand_uniform4), DRAW(curand_normal4), DRAW(curand_log_normal4, MEAN, STDDEV);
  }
  SKIP(skipahead_sequence, 0x100000005), DRAW(curand);
  for (int i = 0; i < 4; i++) SKIP(skipahead, (1ull << 63) + 1), SKIP(skipahead, 1ull << 63);
  DRAW(curand);
  printf("]}");
}

struct Call {
  std::string kind;
  size_t count;
};

// Of each call it keeps the places and values of both ends and of a few between, and a hash of all bits.
void generator(const char *engine, curandRngType_t type, u64 seed, u64 offset, std::vector<Call> calls) {
  curandGenerator_t made;
  check(curandCreateGeneratorHost(&made, type));
  check(curandSetPseudoRandomGeneratorSeed(made, seed));
  check(curandSetGeneratorOffset(made, offset));
  printf(R"({"engine":"%s","seed":"%llu","offset":"%llu","calls":[)", engine, seed, offset);
  bool first = true;
  for (auto [kind, count] : calls) {
    std::vector<unsigned> words(count);
    std::vector<float> floats(count);
    if (kind == "bits") check(curandGenerate(made, words.data(), count));
    if (kind == "uniform") check(curandGenerateUniform(made, floats.data(), count));
    if (kind == "normal") check(curandGenerateNormal(made, floats.data(), count, MEAN, STDDEV));
    if (kind == "logNormal") check(curandGenerateLogNormal(made, floats.data(), count, MEAN, STDDEV));
    if (kind != "bits") memcpy(words.data(), floats.data(), 4 * count);
    unsigned sum = 0;
    for (unsigned word : words) sum = 31 * sum + word;
    item(first, "\n  "), printf(R"({"kind":"%s","count":%zu,"hash":%u,"at":{)", kind.c_str(), count, sum);
    bool firstValue = true;
    for (size_t i = 0; i < count; i++) {
      if (i >= 3 && i + 3 < count && i % (count / 5 + 1)) continue;
      item(firstValue), printf(R"("%zu":%s)", i, (kind == "bits" ? text(words[i]) : text(floats[i])).c_str());
    }
    printf("}}");
  }
  printf("]}");
  check(curandDestroyGenerator(made));
}

int main() {
  int version;
  check(curandGetVersion(&version));
  printf(R"({"source":"cuRAND %d.%d.%d, by scripts/ports/curand-vectors.cpp","mean":%g,"stddev":%g,)", version / 1000,
         version % 1000 / 100, version % 100, MEAN, STDDEV);

  // Words at which the rounding to a float changes its ways, each with a uniform and a pair of normals.
  printf("\n\"edges\":[");
  bool first = true;
  for (unsigned word : {0u, 1u, 0x7fffffu, 0x800000u, 0x800001u, 0xffffffu, 0x1000001u, 0x1000003u, 0x2000002u, 0x2000006u,
                        0x7fffffffu, 0x80000080u, 0x80000081u, 0x80000180u, 0xfffffe80u, 0xffffff7fu, 0xffffff80u, 0xffffffffu}) {
    item(first), printf("[%u,%s,%s]", word, text(_curand_uniform(word)).c_str(), text(_curand_box_muller(word, ~word)).c_str());
  }

  printf("],\n\"device\":[");
  first = true;
  const u64 starts[][3] = {{42, 0, 0}, {42, 999999, 1}, {LARGE, 0x100000001, 0xfffffffe}, {0, ~0ull, ~0ull}};
  for (auto [seed, subsequence, offset] : starts) {
    item(first, "\n"), thread<curandState>("xorwow", seed, subsequence, offset);
    item(first, "\n"), thread<curandStatePhilox4_32_10_t>("philox", seed, subsequence, offset);
  }

  printf("],\n\"host\":[");
  first = true;
  for (auto [engine, type] : {std::pair{"xorwow", CURAND_RNG_PSEUDO_DEFAULT}, {"philox", CURAND_RNG_PSEUDO_PHILOX4_32_10}}) {
    item(first, "\n");
    generator(engine, type, 42, 0, {{"bits", 3}, {"normal", 6}, {"uniform", 5001}, {"logNormal", 9000}, {"normal", 270000},
                                    {"uniform", 270001}, {"bits", 2200000}, {"normal", 2}});
    item(first, "\n"), generator(engine, type, LARGE, 262141, {{"normal", 10}, {"bits", 4100}, {"logNormal", 4}});
    item(first, "\n"), generator(engine, type, 7, (1ull << 50) - 6, {{"uniform", 9000}, {"normal", 9000}, {"bits", 9}});
  }
  printf("]}\n");
}
