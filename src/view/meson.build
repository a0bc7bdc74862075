page = custom_target(output: 'page.cpp', command: [files('embed'), '@OUTPUT@', '@INPUT@'], input: files(
  'page/index.html', 'page/style.css', 'page/icon.svg', 'page/api.js', 'page/comparison.js', 'page/dom.js',
  'page/gestures.js', 'page/inspector.js', 'page/main.js', 'page/orbit.js', 'page/painter.js'))

view_sources = [page, files(
  'camera_text.cpp', 'documents.cpp', 'file_watch.cpp', 'frames.cpp', 'guarded_server.cpp', 'main.cpp', 'options.cpp',
  'routes.cpp', 'state.cpp')]
