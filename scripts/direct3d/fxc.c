// A Windows program that serves D3DCompile over its standard streams. It needs no SDK and no C
// library. Every field is a 32-bit length and that many bytes. A request is the entry point, the
// profile and the HLSL, and its answer is the HRESULT, the CPU time that it took in units of 100 ns,
// and the compiler's messages.
typedef unsigned int u32;
typedef unsigned long long u64;

void *LoadLibraryA(const char *name);
void *GetProcAddress(void *library, const char *name);
void *GetStdHandle(int which);
int ReadFile(void *file, void *to, u32 size, u32 *done, void *overlapped);
int WriteFile(void *file, const void *from, u32 size, u32 *done, void *overlapped);
void *GetCurrentProcess(void);
int GetProcessTimes(void *process, u64 *created, u64 *ended, u64 *kernel, u64 *user);
void ExitProcess(u32 status);

// ID3DBlob.
typedef struct Blob {
  struct {
    void *query_interface, *add_ref;
    u32 (*release)(struct Blob *);
    char *(*bytes)(struct Blob *);
    u64 (*size)(struct Blob *);
  } *methods;
} Blob;

typedef int Compile(const char *source, u64 size, const char *name, void *defines, void *include,
                    const char *entry, const char *profile, u32 flags, u32 effect_flags,
                    Blob **code, Blob **messages);

enum { INPUT = -10, OUTPUT = -11, ENABLE_STRICTNESS = 1 << 11 };

static char entry[256], profile[16], source[1 << 24];

// The end of the input ends the program.
static void read_bytes(char *to, u32 size) {
  for (u32 done; size > 0; to += done, size -= done) {
    if (!ReadFile(GetStdHandle(INPUT), to, size, &done, 0) || done == 0) ExitProcess(0);
  }
}

static u32 read_field(char *to, u32 room) {
  u32 size;
  read_bytes((char *)&size, 4);
  if (size >= room) ExitProcess(2);
  read_bytes(to, size);
  to[size] = 0;
  return size;
}

static void write_field(const void *from, u32 size) {
  u32 done;
  WriteFile(GetStdHandle(OUTPUT), &size, 4, &done, 0);
  if (size > 0) WriteFile(GetStdHandle(OUTPUT), from, size, &done, 0);
}

static u64 cpu_time(void) {
  u64 created, ended, kernel, user;
  GetProcessTimes(GetCurrentProcess(), &created, &ended, &kernel, &user);
  return kernel + user;
}

void start(void) {
  // Under its own name, Wine would load its own compiler in place of Microsoft's.
  Compile *compile = (Compile *)GetProcAddress(LoadLibraryA("microsoft_fxc.dll"), "D3DCompile");
  if (!compile) ExitProcess(1);
  for (;;) {
    read_field(entry, sizeof entry);
    read_field(profile, sizeof profile);
    u32 size = read_field(source, sizeof source);
    Blob *code = 0, *messages = 0;
    u64 began = cpu_time();
    int result = compile(source, size, "hlsl", 0, 0, entry, profile, ENABLE_STRICTNESS, 0, &code, &messages);
    u64 spent = cpu_time() - began;
    write_field(&result, 4);
    write_field(&spent, 8);
    write_field(messages ? messages->methods->bytes(messages) : 0, messages ? messages->methods->size(messages) : 0);
    if (code) code->methods->release(code);
    if (messages) messages->methods->release(messages);
  }
}
