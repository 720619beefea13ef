"""The field names that are found without being named, the likeliest first.

Case, spaces, punctuation and a unit at the end do not count. The first name of each is the one
that messages and the manual use.
"""

Names = tuple[str, ...]


def _names(text: str) -> Names:
    return tuple(text.split())


NAME = _names("name station_name station shaft label 名称 站名 车站名称 车站 编号 id")
X = _names("x easting east loca_nate hole_nate lon long lng longitude x_coord e 东坐标 x坐标 经度")
Y = _names("y northing north loca_natn hole_natn lat latitude y_coord n 北坐标 y坐标 纬度")
WKT = _names("wkt geometry geom wkt_geom")
ORDER = _names("order seq sequence vertex_index 序号")

CHAINAGE = _names("chainage ch km mileage stationing 里程 桩号 中心里程 变坡点里程 里程桩号")
PROFILE_CHAINAGE = (*CHAINAGE, "station", "sta", "distance")
FROM = _names(
    "from start chainage_from from_chainage start_chainage chainage_start begin "
    "起点里程 起始里程 开始里程 起点桩号 起点"
)
TO = _names(
    "to end chainage_to to_chainage end_chainage chainage_end "
    "终点里程 终止里程 结束里程 终点桩号 终点"
)
LINE_START = _names("start_chainage")
LINE_END = _names("end_chainage")
GRADIENT = _names("gradient_permille")

ELEVATION = _names("elevation level rail_level elev rl z 高程 标高 轨面高程 轨面标高 设计高程")
RADIUS = _names("radius curve_radius r 半径 曲线半径 竖曲线半径")
SPEED = _names("limit_kmh limit speed_limit speed max_speed 限速 速度 限制速度")
RAIL_MIN = _names(
    "rail_min min_rail min_level rail_min_level min_rail_level rail_level_min "
    "最低轨面高程 最低轨面标高 最低高程 最低标高"
)
RAIL_MAX = _names(
    "rail_max max_rail max_level rail_max_level max_rail_level rail_level_max "
    "最高轨面高程 最高轨面标高 最高高程 最高标高"
)
RAIL_FIXED = _names("rail_level fixed_level 轨面高程 轨面标高")
STRUCTURE = _names("structure 敷设方式 结构形式")
PLATFORM = _names("platform_length 站台长度 有效站台长度")
AREA = _names("area 面积")
UNDERGROUND = _names("underground 地下")
SURFACE = _names("surface 地面")
ELEVATED = _names("elevated 高架")

TOP = _names("top top_level top_elevation top_elev z_top z_max 顶高程 顶标高 顶部高程 顶面高程")
BOTTOM = _names(
    "bottom bottom_level bottom_elevation bottom_elev base base_level toe_level z_bottom z_min "
    "底高程 底标高 底部高程 底面高程"
)
TOP_DEPTH = _names("top_depth depth_top depth_from from_depth 顶深 顶部埋深")
BOTTOM_DEPTH = _names("bottom_depth depth_bottom base_depth depth_to to_depth depth 底深 底部埋深")
SOURCE = _names("source 来源")
MARGIN = _names("margin 安全距离")
OWN_CLEARANCE = (*MARGIN, "clearance", "min_clearance", "净距")
PRICE = _names("price_per_m 每米费用")
WIDTH = _names("diameter width diam dia 直径 宽度 桩径")

HOLE_ID = _names(
    "hole_id loca_id borehole_id bh_id borehole hole location_id 钻孔编号 孔号 钻孔号 钻孔 "
    "id name 编号"
)
COLLAR = _names(
    "collar_level loca_gl hole_gl ground_level collar_elevation collar ground_elevation ground gl "
    "elevation elev level rl z 孔口高程 孔口标高 地面高程 地面标高 高程 标高"
)
FINAL_DEPTH = _names("final_depth loca_fdep hole_fdep total_depth hole_depth eoh 孔深 终孔深度")
DIP = _names("dip horn_incl hole_incl")
INCLINATION = _names("inclination incl angle 倾角")
AZIMUTH = _names("azimuth horn_ornt hole_ornt bearing orientation 方位角")
OFFSET = _names("offset 偏距 偏移量")
PASSES = _names("passes")
HOLE_PATH = _names("hole_path")
STRATUM_DEPTHS = (
    _names("depth_from geol_top top_depth depth_top from_depth from 层顶深度 层顶埋深 顶深"),
    _names(
        "depth_to geol_base base_depth bottom_depth depth_base depth_bottom to_depth to "
        "层底深度 层底埋深 底深"
    ),
)
STRATUM_LEVELS = (
    _names("top_level top_elevation top_elev level_top level_from 层顶高程 层顶标高"),
    _names(
        "base_level bottom_level base_elevation bottom_elevation base_elev bottom_elev level_base "
        "level_to 层底高程 层底标高"
    ),
)
STRATUM_BOUNDS = (_names("top 层顶"), _names("base bottom 层底"))
STRATUM_CODE = _names(
    "code geol_geol geol_leg geol_geo2 geol_form geology geology_code legend_code lithology lith "
    "stratum formation soil soil_type material 地层代号 地层编号 层号 岩性 地层 岩土名称 地层名称"
)
STRATUM_DESCRIPTION = _names("description geol_desc desc legend 描述 岩性描述 地层描述")

PIPE_NAME = _names("name pipe_id facility_id asset_id 管线编号 名称 编号 id object_id")
PIPE_DIAMETER = _names("diameter diam dia pipe_diameter dn size pipe_size width 管径 直径 断面尺寸")
PIPE_HEIGHT = _names("pipe_height culvert_height section_height 断面高度")
# These are a culvert's size only where both are there, or the unit is too small for a level.
BREADTH, HEIGHT = _names("width 宽度"), _names("height 高度")
# A pipe's level is named by one of these words, alone or joined to one of the ends below.
PIPE_LEVELS = {
    "invert": _names("invert invert_level invert_elevation invert_elev inv il 管底高程 管底标高"),
    "centre": _names("centre center centre_level center_level centreline axis 管中高程 中心高程"),
    "crown": _names("crown crown_level obvert soffit top top_level 管顶高程 管顶标高"),
    "cover": _names(
        "cover depth_of_cover cover_depth crown_depth depth_to_crown top_depth "
        "覆土 覆土深度 覆土厚度 管顶埋深"
    ),
    "invert-depth": _names("invert_depth depth_to_invert 管底埋深"),
    "centre-depth": _names("centre_depth center_depth axis_depth 中心埋深"),
    "level": _names("level elevation elev z 高程 标高"),
    "depth": _names("depth 埋深"),
}
PIPE_ENDS = (_names("start from begin 1 起点"), _names("end to 2 终点"))
PIPE_FLOW_ENDS = (
    _names("upstream upstrm up us 上游"),
    _names("downstream dwnstream dnstream dnstrm down dn ds 下游"),
)
