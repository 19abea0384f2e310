# Godot's side of paths.go: reads job.json, takes one pass, and writes reply.json.
extends SceneTree


func nanoseconds():
	OS.delay_usec(1) # the kernel brings the count up to date when a thread sleeps
	var file = File.new()
	file.open("/proc/thread-self/schedstat", File.READ)
	return int(file.get_line().split(" ")[0])


func vectors(points):
	var result = PoolVector2Array()
	for point in points:
		result.append(Vector2(point.X, point.Y))
	return result


func _init():
	var file = File.new()
	file.open("job.json", File.READ)
	var job = parse_json(file.get_as_text())
	var mesh = NavigationPolygon.new()
	mesh.set_vertices(vectors(job.Vertices))
	for polygon in job.Polygons:
		mesh.add_polygon(PoolIntArray(polygon))
	var navigation = Navigation2D.new()
	navigation.navpoly_add(mesh, Transform2D())

	var from = vectors(job.From)
	var to = vectors(job.To)
	var paths = []
	paths.resize(from.size())
	var began = nanoseconds()
	var spent = 0
	var done = 0
	while spent < job.Least:
		for _repeat in range(done + 1): # doubling keeps the clock's own cost out
			for i in range(from.size()):
				paths[i] = navigation.get_simple_path(from[i], to[i])
		done += done + 1
		spent = nanoseconds() - began
		if spent == 0:
			break

	var reply = {"Time": spent / done, "Paths": []}
	for path in paths:
		var points = []
		for point in path:
			points.append({"X": point.x, "Y": point.y})
		reply.Paths.append(points)
	file.open("reply.json", File.WRITE)
	file.store_string(to_json(reply))
	file.close()
	navigation.free()
	quit()
