# The front door. Meson does the building, in build/.
PREFIX ?= /usr/local
# native builds the kernels for this machine, and all those for every instruction set.
ISAS ?= native
BUILD := build/release
NINJA := ninja -C $(BUILD)

.PHONY: all configure demo test test-all bench fuzz movie docs dist install deb clean

all: configure
	@tools/build $(BUILD) $(ISAS)

configure:
	@tools/packages check build
	@tools/configure $(BUILD) $(MESON_OPTIONS)

demo:
	@tools/packages install build view
	@$(MAKE) --no-print-directory all
	./raytracer -v --samples 4 -o demo.png scenes/still_life.xml
	@echo "The picture is demo.png. To look around it: ./raytracer-view scenes/still_life.xml"

# Suites whose names start with Slow are left to test-all.
test: TEST_FILTER = -Slow*
test-all: TEST_FILTER = *
test-all: MORE_PACKAGES = deb browser callers
test test-all:
	@tools/packages install build mpi view test movie $(MORE_PACKAGES)
	@$(MAKE) --no-print-directory all ISAS=all
	$(NINJA) tests/glint-tests
	tests/run $(BUILD) '--gtest_filter=$(TEST_FILTER)'

bench:
	@tools/packages install build bench
	@$(MAKE) --no-print-directory all ISAS=all
	$(NINJA) bench/glint-bench
	$(BUILD)/bench/glint-bench $(BENCH_OPTIONS)

fuzz:
	@tools/packages install build fuzz
	tools/fuzz $(FUZZ_SECONDS)

movie:
	@tools/packages install build movie
	@$(MAKE) --no-print-directory all
	tools/make_movie_scenes.py build/movie
	tools/movie ./tracer build/movie/frames.txt movie.mp4 -x 640 -y 360 --samples 4

docs:
	@tools/packages install docs
	@mkdir -p build && doxygen docs/Doxyfile
	@echo "Open build/docs/index.html."

dist:
	tar -czf raytracer.tar.gz --owner=0 --group=0 --exclude=__pycache__ \
	  Makefile README.md meson.build meson_options.txt bench docs kernels scenes src tests tools

install: configure
	meson configure $(BUILD) --prefix='$(abspath $(PREFIX))' --libdir='$(or $(LIBDIR),lib)'
	meson install -C $(BUILD) --destdir='$(abspath $(DESTDIR))'

deb:
	@tools/packages install build view deb
	tools/make_deb

clean:
	rm -rf build raytracer tracer raytracer-diff raytracer-mpi raytracer-povray raytracer-view \
	  raytracer.tar.gz glint_*.deb demo.png movie.mp4
