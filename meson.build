project(
  'scanlight', 'c',
  version: '0.9.0',
  license: 'MIT',
  meson_version: '>=0.61',
  default_options: ['c_std=c11', 'warning_level=3', 'optimization=2', 'debug=false'],
)

cc = meson.get_compiler('c')
add_project_arguments(
  '-D_GNU_SOURCE',
  # A fused multiply-add rounds differently, and pixels must not depend on the CPU.
  '-ffp-contract=off', '-fno-math-errno',
  # Lets a static program drop what it does not call.
  '-ffunction-sections', '-fdata-sections',
  cc.get_supported_arguments(
    '-Wshadow', '-Wstrict-prototypes', '-Wmissing-prototypes', '-Wvla', '-Wundef', '-Wformat=2',
    '-Wpointer-arith', '-Wwrite-strings', '-Wno-missing-field-initializers',
    '-Wno-format-truncation', '-Wno-psabi',
  ),
  language: 'c',
)
if host_machine.cpu_family() == 'arm' and cc.get_id() == 'gcc'
  # GCC 12 vectorizes the upper halves of two 16-bit products into one 32-bit product, wrongly.
  add_project_arguments('-fno-tree-vectorize', language: 'c')
endif

# Optional libraries. The code sees each as SL_HAVE_NAME, 0 or 1, in config.h.
config = configuration_data()
config.set_quoted('SL_VERSION_STRING', meson.project_version())
library_dependencies = [
  dependency('threads'),
  cc.find_library('m', required: false),
  cc.find_library('dl', required: false),
]
loaded_on_first_use = ['assimp', 'sdl2']
features = {}
foreach name, package : {
  'drm': 'libdrm', 'evdev': 'libevdev', 'xkbcommon': 'xkbcommon', 'seat': 'libseat',
  'freetype': 'freetype2', 'harfbuzz': 'harfbuzz', 'fribidi': 'fribidi',
  'fontconfig': 'fontconfig', 'png': 'libpng', 'jpeg': 'libjpeg', 'zlib': 'zlib',
  'assimp': 'assimp', 'sdl2': 'sdl2',
}
  found = dependency(package, required: get_option(name), method: 'pkg-config',
                     include_type: 'system')
  features += {name: found.found()}
  config.set10('SL_HAVE_' + name.to_upper(), found.found())
  if name in loaded_on_first_use
    found = found.partial_dependency(compile_args: true, includes: true)
  endif
  library_dependencies += found
endforeach
configure_file(output: 'config.h', configuration: config)

# Each layer adds to `sources`, and to `kernel_sources`, which is compiled once per instruction set.
sources = []
kernel_sources = []
public_includes = include_directories('include')
includes = [public_includes, include_directories('.')]
subdir('include/scanlight')
subdir('base')
subdir('raster')
subdir('pipeline')
subdir('kernel_io')
subdir('input')
subdir('app')

instruction_sets = {'scalar': []}
if host_machine.cpu_family() in ['x86', 'x86_64']
  instruction_sets += {
    'sse2': ['-msse2'],
    'avx2': ['-mavx2', '-mfma', '-mbmi', '-mbmi2', '-mpopcnt'],
  }
elif host_machine.cpu_family() == 'aarch64'
  instruction_sets += {'neon': []}
elif host_machine.cpu_family() == 'arm'
  instruction_sets += {'neon': ['-march=armv7-a', '-mfpu=neon']}
endif
kernel_objects = []
foreach name, flags : instruction_sets
  kernel_objects += static_library(
    'kernels_' + name, kernel_sources,
    c_args: flags + ['-DSL_TARGET_' + name.to_upper()],
    include_directories: includes,
    gnu_symbol_visibility: 'hidden',
  ).extract_all_objects(recursive: false)
endforeach

libraries = both_libraries(
  'scanlight', sources,
  objects: kernel_objects,
  include_directories: includes,
  dependencies: library_dependencies,
  gnu_symbol_visibility: 'hidden',
  version: '1.0.0',
  install: true,
)
math_library = library_dependencies[1]
import('pkgconfig').generate(
  libraries,
  description: 'Graphics and input for the Linux console',
  libraries: math_library,
)

scanlight_dep = declare_dependency(
  link_with: libraries,
  include_directories: public_includes,
  dependencies: math_library,
)
meson.override_dependency('scanlight', scanlight_dep)

# For the project's own programs, which may call internal functions.
internal_dep = declare_dependency(
  link_with: libraries.get_static_lib(),
  include_directories: includes,
  dependencies: library_dependencies,
)

peers = {}
foreach name, package : {'cairo': 'cairo', 'pixman': 'pixman-1', 'osmesa': 'osmesa', 'sdl2': 'sdl2'}
  peers += {name: dependency(package, required: get_option('oracles'), method: 'pkg-config',
                             include_type: 'system')}
endforeach
peers += {'embree': cc.find_library('embree3', required: get_option('oracles'))}

if get_option('tools')
  subdir('tools')
  subdir('packaging')
  if get_option('examples')
    subdir('examples')
  endif
endif
if not meson.is_subproject()
  subdir('tests')
endif
if get_option('benchmarks')
  subdir('bench')
endif
