page = custom_target(output: 'page.cpp', command: [files('embed'), '@OUTPUT@', '@INPUT@'], input: files(
  'page/index.html', 'page/style.css', 'page/icon.svg', 'page/api.js', 'page/comparison.js', 'page/dom.js',
  'page/gestures.js', 'page/inspector.js', 'page/keeping.js', 'page/magnifier.js', 'page/main.js', 'page/orbit.js',
  'page/painter.js', 'page/readout.js'))

view_sources = [page, files(
  'camera_text.cpp', 'comparing.cpp', 'documents.cpp', 'element_text.cpp', 'file_watch.cpp', 'frames.cpp',
  'guarded_server.cpp', 'main.cpp', 'options.cpp', 'query.cpp', 'routes.cpp', 'state.cpp', 'windows.cpp')]
