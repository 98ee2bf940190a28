// Compiles compute shaders with the Vulkan driver, and prints its statistics for each on one line.
// statistics [FILE.spv KINDS]...
// KINDS has a letter for each binding: u uniform, s storage, t texture, i storage texture.
// A slash starts the next bind group. With LISTING set, the assembly goes to standard error.
#include <stdio.h>
#include <stdlib.h>
#include <vulkan/vulkan.h>

#define CHECK(call) \
  do { if (call) { fprintf(stderr, "%s failed\n", #call); exit(1); } } while (0)
#define LOAD(name) PFN_##name name = (PFN_##name)vkGetDeviceProcAddr(device, #name)
#define TYPE(name) VK_STRUCTURE_TYPE_##name
#define MOST 64

static VkDevice device;

static void open_device(void) {
  VkApplicationInfo app = {TYPE(APPLICATION_INFO), .apiVersion = VK_API_VERSION_1_3};
  VkInstanceCreateInfo about = {TYPE(INSTANCE_CREATE_INFO), .pApplicationInfo = &app};
  VkInstance instance;
  CHECK(vkCreateInstance(&about, 0, &instance));
  VkPhysicalDevice gpu;
  CHECK(vkEnumeratePhysicalDevices(instance, &(uint32_t){1}, &gpu));
  VkPhysicalDevicePipelineExecutablePropertiesFeaturesKHR feature = {
      TYPE(PHYSICAL_DEVICE_PIPELINE_EXECUTABLE_PROPERTIES_FEATURES_KHR), .pipelineExecutableInfo = 1};
  const char *extension = "VK_KHR_pipeline_executable_properties";
  VkDeviceQueueCreateInfo queue = {
      TYPE(DEVICE_QUEUE_CREATE_INFO), .queueCount = 1, .pQueuePriorities = &(float){1}};
  VkDeviceCreateInfo info = {TYPE(DEVICE_CREATE_INFO), &feature, 0, 1, &queue, 0, 0, 1, &extension};
  CHECK(vkCreateDevice(gpu, &info, 0, &device));
}

static VkPipelineLayout layout_of(const char *kinds) {
  VkDescriptorSetLayout sets[MOST];
  uint32_t groups = 0;
  do {
    VkDescriptorSetLayoutBinding bindings[MOST];
    uint32_t count = 0;
    for (; *kinds && *kinds != '/'; kinds++, count++) {
      VkDescriptorType type = *kinds == 'u'   ? VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER
                              : *kinds == 't' ? VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE
                              : *kinds == 'i' ? VK_DESCRIPTOR_TYPE_STORAGE_IMAGE
                                              : VK_DESCRIPTOR_TYPE_STORAGE_BUFFER;
      bindings[count] = (VkDescriptorSetLayoutBinding){count, type, 1, VK_SHADER_STAGE_COMPUTE_BIT};
    }
    VkDescriptorSetLayoutCreateInfo set = {TYPE(DESCRIPTOR_SET_LAYOUT_CREATE_INFO), 0, 0, count, bindings};
    CHECK(vkCreateDescriptorSetLayout(device, &set, 0, &sets[groups++]));
  } while (*kinds++);
  VkPushConstantRange push = {VK_SHADER_STAGE_COMPUTE_BIT, 0, 128};
  VkPipelineLayoutCreateInfo info = {TYPE(PIPELINE_LAYOUT_CREATE_INFO), 0, 0, groups, sets, 1, &push};
  VkPipelineLayout layout;
  CHECK(vkCreatePipelineLayout(device, &info, 0, &layout));
  return layout;
}

static VkPipeline compile(const char *path, const char *kinds, int listing) {
  static uint32_t code[1 << 22];
  FILE *file = fopen(path, "rb");
  CHECK(!file);
  VkShaderModuleCreateInfo source = {
      TYPE(SHADER_MODULE_CREATE_INFO), .codeSize = fread(code, 1, sizeof code, file), .pCode = code};
  fclose(file);
  VkShaderModule module;
  CHECK(vkCreateShaderModule(device, &source, 0, &module));
  VkComputePipelineCreateInfo info = {
      TYPE(COMPUTE_PIPELINE_CREATE_INFO),
      .flags = VK_PIPELINE_CREATE_CAPTURE_STATISTICS_BIT_KHR |
               (listing ? VK_PIPELINE_CREATE_CAPTURE_INTERNAL_REPRESENTATIONS_BIT_KHR : 0),
      .stage = {TYPE(PIPELINE_SHADER_STAGE_CREATE_INFO), .stage = VK_SHADER_STAGE_COMPUTE_BIT,
                .module = module, .pName = "dawn_entry_point"},
      .layout = layout_of(kinds)};
  VkPipeline pipeline;
  CHECK(vkCreateComputePipelines(device, 0, 1, &info, 0, &pipeline));
  return pipeline;
}

static void print_statistics(VkPipelineExecutableInfoKHR *which) {
  LOAD(vkGetPipelineExecutableStatisticsKHR);
  VkPipelineExecutableStatisticKHR all[MOST];
  uint32_t count = MOST;
  for (int i = 0; i < MOST; i++) {
    all[i] = (VkPipelineExecutableStatisticKHR){TYPE(PIPELINE_EXECUTABLE_STATISTIC_KHR)};
  }
  CHECK(vkGetPipelineExecutableStatisticsKHR(device, which, &count, all));
  for (uint32_t i = 0; i < count; i++) printf("%c\"%s\":%lu", i ? ',' : '{', all[i].name, all[i].value.u64);
  puts("}");
}

static void print_listing(VkPipelineExecutableInfoKHR *which) {
  LOAD(vkGetPipelineExecutableInternalRepresentationsKHR);
  static char room[4][1 << 24];
  VkPipelineExecutableInternalRepresentationKHR texts[4];
  uint32_t count = 4;
  for (int i = 0; i < 4; i++) {
    texts[i] = (VkPipelineExecutableInternalRepresentationKHR){
        TYPE(PIPELINE_EXECUTABLE_INTERNAL_REPRESENTATION_KHR), .dataSize = sizeof room[i], .pData = room[i]};
  }
  CHECK(vkGetPipelineExecutableInternalRepresentationsKHR(device, which, &count, texts));
  fprintf(stderr, "%s\n", room[count - 1]);
}

int main(int count, char **arguments) {
  int listing = getenv("LISTING") != 0;
  open_device();
  for (int i = 1; i + 1 < count; i += 2) {
    VkPipeline pipeline = compile(arguments[i], arguments[i + 1], listing);
    VkPipelineExecutableInfoKHR which = {TYPE(PIPELINE_EXECUTABLE_INFO_KHR), 0, pipeline, 0};
    print_statistics(&which);
    if (listing) print_listing(&which);
    vkDestroyPipeline(device, pipeline, 0);
  }
}
