<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="zh_CN" sourcelanguage="en">
  <extra-provenance>Model-translated, in the terms of GB 50157. No native-speaking engineer has checked it. 本译文由语言模型翻译，术语参照 GB 50157，未经人工审校。</extra-provenance>
  <context>
    <name>MetroProfile</name>
    <message>
      <source> or </source>
      <translation> 或 </translation>
    </message>
    <message>
      <source>"{text}" is not a number. LandXML writes numbers as 1234.5.</source>
      <translation>“{text}”不是数字。LandXML 中的数字应写成 1234.5 的形式。</translation>
    </message>
    <message>
      <source>A .gpkg or .csv file.</source>
      <translation>.gpkg 或 .csv 文件。</translation>
    </message>
    <message>
      <source>A .{extension} file would cut the study short. Save {name} as a GeoPackage.</source>
      <translation>.{extension} 文件会截断方案档案。请将 {name} 保存为 GeoPackage。</translation>
    </message>
    <message>
      <source>A GeoPackage for all the layers, or a .csv file for the layer {name}.</source>
      <translation>存放所有图层的 GeoPackage，或只存放图层 {name} 的 .csv 文件。</translation>
    </message>
    <message>
      <source>A GeoPackage for all the layers.</source>
      <translation>存放所有图层的 GeoPackage。</translation>
    </message>
    <message>
      <source>A LAYER is a file, or FILE:NAME for one of its layers or sheets.</source>
      <translation>LAYER 是一个文件，或以“文件:名称”指定其中的某个图层或工作表。</translation>
    </message>
    <message>
      <source>A TOML file laid over the preset; its own preset key wins. The JSON summary of an earlier run gives that run's design.</source>
      <translation>覆盖预设的 TOML 文件；文件中若有 preset 参数，则以它为准。也可提供以往运行的 JSON 结果摘要，以沿用那次的设计参数。</translation>
    </message>
    <message>
      <source>A chainage break skips {text}.</source>
      <translation>断链跳过了 {text}。</translation>
    </message>
    <message>
      <source>A climb steeper than this counts as steep.</source>
      <translation>坡度大于此值的上坡视为陡坡。</translation>
    </message>
    <message>
      <source>A corner of the line that looks tighter than this is given this radius.</source>
      <translation>线路转角处估算出的半径小于此值时，取此值。</translation>
    </message>
    <message>
      <source>A field of the title block.</source>
      <translation>图签中的一栏。</translation>
    </message>
    <message>
      <source>A file with an alignment of lines, arcs and transitions.</source>
      <translation>含直线、圆曲线和缓和曲线线形的文件。</translation>
    </message>
    <message>
      <source>A given profile's platform may have any gradient up to this, besides those listed.</source>
      <translation>除所列坡度外，给定纵断面的站台可采用不超过此值的任意坡度。</translation>
    </message>
    <message>
      <source>A larger pipe is not diverted, unless its dig says so.</source>
      <translation>更大的管线不迁改，除非其 dig 字段允许。</translation>
    </message>
    <message>
      <source>A longer stretch, or fewer locked VPIs, may leave a way.</source>
      <translation>加长区段或减少锁定的变坡点，也许就有可行方案。</translation>
    </message>
    <message>
      <source>A meaning is one word, and only a unit may follow it: {units}.</source>
      <translation>含义只能是一个词，其后只能跟单位：{units}。</translation>
    </message>
    <message>
      <source>A new VPI must lie on the line, {spacing:g} m or more from any other.</source>
      <translation>新变坡点必须在线路范围内，且与其他变坡点相距不小于 {spacing:g} m。</translation>
    </message>
    <message>
      <source>A number, or text such as DN300 or 600x400. 0 is unknown.</source>
      <translation>数字，或 DN300、600x400 之类的文本。0 表示未知。</translation>
    </message>
    <message>
      <source>A point at each interval, with its chainage and ground level.</source>
      <translation>每隔一个间距一个点，带有里程和地面标高。</translation>
    </message>
    <message>
      <source>A point for each hole. BOREHOLES takes this layer.</source>
      <translation>每个钻孔一个点。此图层可用作“钻孔”（BOREHOLES）。</translation>
    </message>
    <message>
      <source>A profile cannot start or end with a curve. It needs a PVI there.</source>
      <translation>纵断面不能以竖曲线开始或结束，该处需要一个 PVI。</translation>
    </message>
    <message>
      <source>A profile needs two or more VPIs, each with an elevation.</source>
      <translation>纵断面至少需要两个变坡点，且每个都要有标高。</translation>
    </message>
    <message>
      <source>A route needs ROUTE_FROM, ROUTE_TO and the STATIONS that they name.</source>
      <translation>确定路径需要 ROUTE_FROM、ROUTE_TO 及其所指的 STATIONS。</translation>
    </message>
    <message>
      <source>A row for each stratum. STRATA takes this table.</source>
      <translation>每个地层一行。此表可用作“钻孔地层”（STRATA）。</translation>
    </message>
    <message>
      <source>A shallower box has its concourse on the street.</source>
      <translation>埋深更浅的明挖车站，其站厅设在地面。</translation>
    </message>
    <message>
      <source>A station this near the ground is at grade.</source>
      <translation>与地面高差在此范围内的车站为地面站。</translation>
    </message>
    <message>
      <source>A station, shaft or control point further than this from the line is refused.</source>
      <translation>车站、风井或控制点与线路的距离超过此值时报错。</translation>
    </message>
    <message>
      <source>A study of this line, whose decisions about zones, pins and locked VPIs are taken over.</source>
      <translation>本线路的一个方案档案，沿用其中对避让区的处置、固定标高和锁定的变坡点。</translation>
    </message>
    <message>
      <source>A table of chainage and level, contours or spot heights. Where it has levels, it goes before the DEM.</source>
      <translation>里程与标高表、等高线或高程点。在其有标高之处，优先于 DEM。</translation>
    </message>
    <message>
      <source>A table with back and ahead, or the equations of an imported LandXML file. Chainages in all tables are then the drawing's stations.</source>
      <translation>含 back 和 ahead 的表，或导入 LandXML 所得的 equations。给出后，所有表中的里程均为图纸桩号。</translation>
    </message>
    <message>
      <source>A table with from, to and limit_kmh.</source>
      <translation>含 from、to 和 limit_kmh 字段的表。</translation>
    </message>
    <message>
      <source>A table with from, to and radius, for a band of the sheets.</source>
      <translation>含 from、to 和 radius 的表，用于图纸的平曲线栏。</translation>
    </message>
    <message>
      <source>A table with from, to and radius. Without it, curves are estimated from the line.</source>
      <translation>含 from、to 和 radius 字段的表。不提供时，根据线路中线估算平曲线。</translation>
    </message>
    <message>
      <source>A table with hole_id, depth_from, depth_to, and code or description.</source>
      <translation>含 hole_id、depth_from、depth_to，以及 code 或 description 的表。</translation>
    </message>
    <message>
      <source>A workbook holds costs and clearances, so it needs STUDY.</source>
      <translation>工作簿包含费用和净距，因此需要 STUDY。</translation>
    </message>
    <message>
      <source>AGS file</source>
      <translation>AGS 文件</translation>
    </message>
    <message>
      <source>ASSUMED: no standard or paper gives this value</source>
      <translation>假定值：无规范或论文依据</translation>
    </message>
    <message>
      <source>Above the best (m)</source>
      <translation>高出最优方案 (m)</translation>
    </message>
    <message>
      <source>Account</source>
      <translation>费用类别</translation>
    </message>
    <message>
      <source>Add a VPI</source>
      <translation>添加变坡点</translation>
    </message>
    <message>
      <source>Add a VPI here</source>
      <translation>在此添加变坡点</translation>
    </message>
    <message>
      <source>Add a VPI…</source>
      <translation>添加变坡点…</translation>
    </message>
    <message>
      <source>Add a service</source>
      <translation>添加停站方案</translation>
    </message>
    <message>
      <source>Add another layer</source>
      <translation>再添加一个图层</translation>
    </message>
    <message>
      <source>Added to a metre of cut-and-cover for each metre of rail below ground.</source>
      <translation>轨面埋深每增加一米，每米明挖隧道增加的费用。</translation>
    </message>
    <message>
      <source>Added to a metre of tunnel for each metre deeper than min_tunnel_depth_m.</source>
      <translation>埋深超过 min_tunnel_depth_m 后，每加深 1 m，每延米隧道增加的费用。</translation>
    </message>
    <message>
      <source>Added to a station for each metre of rail below ground.</source>
      <translation>轨面埋深每增加一米，每座车站增加的费用。</translation>
    </message>
    <message>
      <source>Added to a station on viaduct for each metre of its height.</source>
      <translation>高架车站每高一米增加的费用。</translation>
    </message>
    <message>
      <source>Advanced</source>
      <translation>高级</translation>
    </message>
    <message>
      <source>Algorithms</source>
      <translation>算法</translation>
    </message>
    <message>
      <source>Alignment</source>
      <translation>线路中线</translation>
    </message>
    <message>
      <source>Alignment to import</source>
      <translation>要导入的线路</translation>
    </message>
    <message>
      <source>All files</source>
      <translation>所有文件</translation>
    </message>
    <message>
      <source>All of that length is platform ({names}), where the limit is {limit:g}‰.</source>
      <translation>该段全部位于站台（{names}）范围内，站台最大坡度为 {limit:g}‰。</translation>
    </message>
    <message>
      <source>Allowed time (s)</source>
      <translation>允许时间 (s)</translation>
    </message>
    <message>
      <source>Alternative {rank}. {difference}</source>
      <translation>比选方案 {rank}。{difference}</translation>
    </message>
    <message>
      <source>Alternatives</source>
      <translation>比选方案</translation>
    </message>
    <message>
      <source>An OpenStreetMap download as it is; or polygons, lines or a chainage table with kind (water, road, rail or building). Optional: name, width, level, bed_level, bed_depth, headroom, foundation_depth, and the price of removing it.</source>
      <translation>未经处理的 OpenStreetMap 下载数据；或带有 kind（water、road、rail 或 building）的面、线或里程表。可选：name、width、level、bed_level、bed_depth、headroom、foundation_depth，以及迁除费用 price。</translation>
    </message>
    <message>
      <source>An interval of {interval:g} m gives more than the limit of {count:,} points. Choose a longer INTERVAL.</source>
      <translation>间距取 {interval:g} m 时，点数超过上限 {count:,}。请加大“间距”（INTERVAL）。</translation>
    </message>
    <message>
      <source>Angle of inclined holes</source>
      <translation>斜孔角度的起算方向</translation>
    </message>
    <message>
      <source>Annual construction</source>
      <translation>年建设成本</translation>
    </message>
    <message>
      <source>Annual construction ({currency})</source>
      <translation>年建设成本 ({currency})</translation>
    </message>
    <message>
      <source>Annual cost of construction</source>
      <translation>年建设成本</translation>
    </message>
    <message>
      <source>Annual cost of construction: {annual_construction:,.0f} {currency}. No train runs on this profile, so its energy and its total are unknown.</source>
      <translation>年建设成本：{annual_construction:,.0f} {currency}。列车无法在此纵断面上运行，因此能耗和总成本未知。</translation>
    </message>
    <message>
      <source>Annual cost of energy</source>
      <translation>年能耗成本</translation>
    </message>
    <message>
      <source>Annual cost of energy: {cost:,.0f} {currency}.</source>
      <translation>年能耗成本：{cost:,.0f} {currency}。</translation>
    </message>
    <message>
      <source>Annual cost: {annual_total:,.0f} {currency}, of which construction {annual_construction:,.0f} and energy {annual_energy:,.0f}.</source>
      <translation>年成本：{annual_total:,.0f} {currency}，其中建设 {annual_construction:,.0f}，能耗 {annual_energy:,.0f}。</translation>
    </message>
    <message>
      <source>Annual energy</source>
      <translation>年能耗成本</translation>
    </message>
    <message>
      <source>Annual energy ({currency})</source>
      <translation>年能耗成本 ({currency})</translation>
    </message>
    <message>
      <source>Annual saving ({currency})</source>
      <translation>年节省 ({currency})</translation>
    </message>
    <message>
      <source>Annual total</source>
      <translation>年总成本</translation>
    </message>
    <message>
      <source>Annual total ({currency})</source>
      <translation>年总成本 ({currency})</translation>
    </message>
    <message>
      <source>Any two differ in the side of a zone, in the method over 200 m or more, or in a station's method or its level by 3 m or more. The rest of this report describes the first.</source>
      <translation>任意两个方案至少有一处不同：从避让区的哪一侧通过，200 m 及以上区段的工法，车站的工法，或车站标高相差 3 m 及以上。本报告其余部分描述第一个方案。</translation>
    </message>
    <message>
      <source>Approved by</source>
      <translation>审定</translation>
    </message>
    <message>
      <source>Area (m²)</source>
      <translation>面积 (m²)</translation>
    </message>
    <message>
      <source>Area of a shaft that has none of its own.</source>
      <translation>未单独指定面积的风井所取的面积。</translation>
    </message>
    <message>
      <source>As run</source>
      <translation>采用的运行时间</translation>
    </message>
    <message>
      <source>As the inputs and the design say</source>
      <translation>按输入数据和设计参数</translation>
    </message>
    <message>
      <source>Assumed</source>
      <translation>是否假定</translation>
    </message>
    <message>
      <source>Assumed values to check for your project: {keys}.</source>
      <translation>以下为假定值，请按实际工程核对：{keys}。</translation>
    </message>
    <message>
      <source>Assumed.</source>
      <translation>假定值。</translation>
    </message>
    <message>
      <source>Assumptions</source>
      <translation>假定与依据</translation>
    </message>
    <message>
      <source>At</source>
      <translation>位置</translation>
    </message>
    <message>
      <source>At 1:{scale:,.0f} the line needs more than the limit of {limit} sheets. Choose a smaller SCALE or larger PAPER.</source>
      <translation>按 1:{scale:,.0f} 出图将超过 {limit} 张的上限。请选择较小的比例尺 SCALE 或较大的图幅 PAPER。</translation>
    </message>
    <message>
      <source>At {chainage:,.0f} m station {station} ({method}) takes ground in zone {name}.</source>
      <translation>在 {chainage:,.0f} m 处，车站 {station}（{method}）占用了避让区 {name}。</translation>
    </message>
    <message>
      <source>At {chainage:,.0f} m the line ({method}) takes ground in zone {name}.</source>
      <translation>在 {chainage:,.0f} m 处，线路（{method}）占用了避让区 {name}。</translation>
    </message>
    <message>
      <source>At {chainage:,.0f} m the line blocks crossing {name} ({kind}).</source>
      <translation>在 {chainage:,.0f} m 处，线路阻断了交叉物 {name}（{kind}）。</translation>
    </message>
    <message>
      <source>At {chainage:,.0f} m the line clears crossing {name} ({kind}) by {value:.2f} m; it needs {limit:g} m.</source>
      <translation>在 {chainage:,.0f} m 处，线路与交叉物 {name}（{kind}）的净距为 {value:.2f} m，要求为 {limit:g} m。</translation>
    </message>
    <message>
      <source>At {chainage:,.0f} m the line is above the ground at crossing {name}, which is on a bridge of unknown level. Keep to the ground, or give its level.</source>
      <translation>在 {chainage:,.0f} m 处，线路在交叉物 {name} 处高于地面，而该交叉物位于标高未知的桥上。请使线路不高于地面，或给出其标高。</translation>
    </message>
    <message>
      <source>At {chainage:,.0f} m the line is on the surface for only {value:.1f} m.</source>
      <translation>在 {chainage:,.0f} m 处，地面段仅长 {value:.1f} m。</translation>
    </message>
    <message>
      <source>At {chainage:,.0f} m the rail must be above {floor:.2f} m for {low}, but below {ceiling:.2f} m for {high}.</source>
      <translation>里程 {chainage:,.0f} m 处，“{low}”要求轨面标高高于 {floor:.2f} m，而“{high}”要求低于 {ceiling:.2f} m。</translation>
    </message>
    <message>
      <source>At {name} the gradient is {value:.2f}‰; the limit is {limit:g}‰.</source>
      <translation>{name} 处的坡度为 {value:.2f}‰，限值为 {limit:g}‰。</translation>
    </message>
    <message>
      <source>At {name} the line must be {kind}, but the rail is {value:+.2f} m from the ground against a limit of {limit:+g} m.</source>
      <translation>{name}：线路必须为{kind}敷设，但轨面相对地面的高差为 {value:+.2f} m，限值为 {limit:+g} m。</translation>
    </message>
    <message>
      <source>At {name} the rail is at {value:.3f} m, above the highest of {limit:.3f} m.</source>
      <translation>{name}：轨面标高为 {value:.3f} m，高于允许的最高标高 {limit:.3f} m。</translation>
    </message>
    <message>
      <source>At {name} the rail is at {value:.3f} m, below the lowest of {limit:.3f} m.</source>
      <translation>{name}：轨面标高为 {value:.3f} m，低于允许的最低标高 {limit:.3f} m。</translation>
    </message>
    <message>
      <source>Automatic</source>
      <translation>自动</translation>
    </message>
    <message>
      <source>Automatic: a dip counts from the horizontal, and an inclination goes by its size.</source>
      <translation>自动：dip 从水平面起算，inclination 则根据数值大小判断。</translation>
    </message>
    <message>
      <source>Automatic: by the names of the fields, or by whether the values grow downwards.</source>
      <translation>自动：根据字段名，或根据数值是否向下增大来判断。</translation>
    </message>
    <message>
      <source>Automatic: depths in a field whose name says so, and levels in any other.</source>
      <translation>自动：字段名表明是深度的按深度处理，其余按标高处理。</translation>
    </message>
    <message>
      <source>Automatic: the unit that DEM or GROUND declares, or metres unless its CRS is in feet.</source>
      <translation>自动：采用 DEM 或 GROUND 声明的单位；未声明时为米，但其坐标系以英尺为单位时除外。</translation>
    </message>
    <message>
      <source>Avoid</source>
      <translation>避让</translation>
    </message>
    <message>
      <source>Azimuth (°)</source>
      <translation>方位角 (°)</translation>
    </message>
    <message>
      <source>Back to the preset</source>
      <translation>恢复预设</translation>
    </message>
    <message>
      <source>Band of the DEM</source>
      <translation>DEM 波段</translation>
    </message>
    <message>
      <source>Basis</source>
      <translation>依据</translation>
    </message>
    <message>
      <source>Bearing (°)</source>
      <translation>方位角 (°)</translation>
    </message>
    <message>
      <source>Before editing</source>
      <translation>编辑前</translation>
    </message>
    <message>
      <source>Begin it with one of the inputs that are given, and a dot: {inputs}.</source>
      <translation>请以已提供的某个输入名加一个点开头：{inputs}。</translation>
    </message>
    <message>
      <source>Between stations: {lengths}. Stations: {stations}.</source>
      <translation>区间：{lengths}。车站：{stations}。</translation>
    </message>
    <message>
      <source>Between {first} (rail at least {first_level:.2f} m at {start:,.0f} m) and {second} (at most {second_level:.2f} m at {end:,.0f} m) the rail must fall {height:.1f} m in {length:,.0f} m: {gradient:g}‰ against a limit of {limit:g}‰.</source>
      <translation>从“{first}”（里程 {start:,.0f} m 处轨面不低于 {first_level:.2f} m）到“{second}”（里程 {end:,.0f} m 处不高于 {second_level:.2f} m），轨面须在 {length:,.0f} m 内下降 {height:.1f} m：平均坡度为 {gradient:g}‰，而最大坡度为 {limit:g}‰。</translation>
    </message>
    <message>
      <source>Between {first} (rail at most {first_level:.2f} m at {start:,.0f} m) and {second} (at least {second_level:.2f} m at {end:,.0f} m) the rail must rise {height:.1f} m in {length:,.0f} m: {gradient:g}‰ against a limit of {limit:g}‰.</source>
      <translation>从“{first}”（里程 {start:,.0f} m 处轨面不高于 {first_level:.2f} m）到“{second}”（里程 {end:,.0f} m 处不低于 {second_level:.2f} m），轨面须在 {length:,.0f} m 内上升 {height:.1f} m：平均坡度为 {gradient:g}‰，而最大坡度为 {limit:g}‰。</translation>
    </message>
    <message>
      <source>Body from (m)</source>
      <translation>车站主体起点 (m)</translation>
    </message>
    <message>
      <source>Body to (m)</source>
      <translation>车站主体终点 (m)</translation>
    </message>
    <message>
      <source>Borehole</source>
      <translation>钻孔</translation>
    </message>
    <message>
      <source>Boreholes</source>
      <translation>钻孔</translation>
    </message>
    <message>
      <source>Boreholes: {holes}. Crossings: {crossings}. Design values that are assumed: {assumed}.</source>
      <translation>钻孔：{holes}。交叉物：{crossings}。假定的设计参数：{assumed}。</translation>
    </message>
    <message>
      <source>Bottom level (m)</source>
      <translation>底标高 (m)</translation>
    </message>
    <message>
      <source>Braking force: [km/h, kN]. It replaces max_braking_kn.</source>
      <translation>制动特性曲线：[km/h, kN]。取代 max_braking_kn。</translation>
    </message>
    <message>
      <source>Bridge, per metre: [from height in m, price].</source>
      <translation>桥梁，每延米单价：[起始高度 m, 单价]。</translation>
    </message>
    <message>
      <source>Bridges</source>
      <translation>桥梁</translation>
    </message>
    <message>
      <source>Broken rule</source>
      <translation>违规项</translation>
    </message>
    <message>
      <source>Broken rule: {message}</source>
      <translation>违规：{message}</translation>
    </message>
    <message>
      <source>Broken rules</source>
      <translation>违规项</translation>
    </message>
    <message>
      <source>Broken rules, warnings and low points.</source>
      <translation>违规项、警告和最低点。</translation>
    </message>
    <message>
      <source>Broken rules: {count}.</source>
      <translation>违规 {count} 项。</translation>
    </message>
    <message>
      <source>CAD programs measure stations on the grid, so the file's differ from the chainages by up to {distance:,.3f} m. Every level stays over its own place.</source>
      <translation>CAD 软件在投影平面上量取桩号，因此文件中的桩号与里程最多相差 {distance:,.3f} m。各标高对应的平面位置不变。</translation>
    </message>
    <message>
      <source>CRS</source>
      <translation>坐标系</translation>
    </message>
    <message>
      <source>CRS of inputs that have none</source>
      <translation>输入缺少坐标系时采用的坐标系</translation>
    </message>
    <message>
      <source>CRS of the file</source>
      <translation>文件的坐标系</translation>
    </message>
    <message>
      <source>CRS of the holes</source>
      <translation>钻孔的坐标系</translation>
    </message>
    <message>
      <source>CRS to write</source>
      <translation>输出坐标系</translation>
    </message>
    <message>
      <source>Cancel</source>
      <translation>取消</translation>
    </message>
    <message>
      <source>Cancelled.</source>
      <translation>已取消。</translation>
    </message>
    <message>
      <source>Cannot write {path}: {reason}.</source>
      <translation>无法写入 {path}：{reason}。</translation>
    </message>
    <message>
      <source>Capital cost</source>
      <translation>建设投资</translation>
    </message>
    <message>
      <source>Capital is spread over {years:g} years at {rate:g}% interest, so each year bears {share:.3%} of it.</source>
      <translation>建设投资按年利率 {rate:g}% 分摊到 {years:g} 年，每年分摊其 {share:.3%}。</translation>
    </message>
    <message>
      <source>Centre level</source>
      <translation>管中心标高</translation>
    </message>
    <message>
      <source>Certainty</source>
      <translation>可靠程度</translation>
    </message>
    <message>
      <source>Chainage (m)</source>
      <translation>里程 (m)</translation>
    </message>
    <message>
      <source>Chainage break</source>
      <translation>断链</translation>
    </message>
    <message>
      <source>Chainage breaks</source>
      <translation>断链</translation>
    </message>
    <message>
      <source>Chainage is horizontal distance along the alignment, and elevation is the top of the rail. Costs and clearances are judged on the track with its vertical curves. The line avoids only what the inputs show: ground between boreholes and unrecorded utilities are unknown. Costs serve to compare profiles, and are no estimate of a tender.</source>
      <translation>里程为沿线路中线的水平距离，标高指轨面标高。成本和净距均按计入竖曲线后的线路计算。线路只避让输入资料中已有的对象：钻孔之间的地质情况和未记录的管线均属未知。成本仅用于纵断面方案比选，不能作为投标估价。</translation>
    </message>
    <message>
      <source>Chainage runs on unbroken through the station equation at {chainage:,.3f} m, where the drawing's stations jump to {ahead:,.3f} m. To type the drawing's stations in tables, give the equations as CHAINAGE_BREAKS.</source>
      <translation>里程在 {chainage:,.3f} m 处的断链保持连续，图纸桩号在此跳到 {ahead:,.3f} m。若要在表中输入图纸桩号，请将断链作为 CHAINAGE_BREAKS 给出。</translation>
    </message>
    <message>
      <source>Chainages measured along the line differ from the file's by up to {distance:.3f} m.</source>
      <translation>沿线量得的里程与文件中的里程最多相差 {distance:.3f} m。</translation>
    </message>
    <message>
      <source>Change</source>
      <translation>调整</translation>
    </message>
    <message>
      <source>Changed only</source>
      <translation>仅显示已修改</translation>
    </message>
    <message>
      <source>Changed since the last run: {names}.</source>
      <translation>自上次运行以来有变化：{names}。</translation>
    </message>
    <message>
      <source>Changes of gradient</source>
      <translation>变坡点</translation>
    </message>
    <message>
      <source>Checked by</source>
      <translation>复核</translation>
    </message>
    <message>
      <source>Checks</source>
      <translation>检查结果</translation>
    </message>
    <message>
      <source>Checks and prices a given profile with the rules and costs that the optimizer uses, and lists every broken rule with its place, value and limit.</source>
      <translation>按优化所用的规则和成本模型，对给定纵断面进行检查和计价，并列出每个违规项的位置、数值和限值。</translation>
    </message>
    <message>
      <source>Checks and prices an existing profile, then optimizes the line and reports the saving item by item.</source>
      <translation>先对既有纵断面进行检查和计价，再优化线路，并逐项给出节省额。</translation>
    </message>
    <message>
      <source>Checks and warnings</source>
      <translation>检查结果与警告</translation>
    </message>
    <message>
      <source>Checks of the existing profile</source>
      <translation>既有纵断面的检查结果</translation>
    </message>
    <message>
      <source>Choose a profile of {file} by name or number (PROFILE_NAME): {choices}.</source>
      <translation>请按名称或序号选择 {file} 中的一个纵断面（PROFILE_NAME）：{choices}。</translation>
    </message>
    <message>
      <source>Choose an alignment of {file} by name or number (ALIGNMENT_NAME): {choices}.</source>
      <translation>请按名称或序号选择 {file} 中的一条线路（ALIGNMENT_NAME）：{choices}。</translation>
    </message>
    <message>
      <source>Clearance (m)</source>
      <translation>净距 (m)</translation>
    </message>
    <message>
      <source>Clearance from pipes (m)</source>
      <translation>与管线的安全净距 (m)</translation>
    </message>
    <message>
      <source>Clearances</source>
      <translation>净距</translation>
    </message>
    <message>
      <source>Clearances, tightest first</source>
      <translation>净距（按余量由小到大）</translation>
    </message>
    <message>
      <source>Clearing a mapped building.</source>
      <translation>拆除地图上的一栋建筑物。</translation>
    </message>
    <message>
      <source>Click a value of the service first.</source>
      <translation>请先点击该停站方案的任一参数。</translation>
    </message>
    <message>
      <source>Click each corner on the map, and right-click to end. Esc gives up.</source>
      <translation>在地图上依次点击各角点，右键结束。按 Esc 取消。</translation>
    </message>
    <message>
      <source>Click one to take it. Undo brings your profile back.</source>
      <translation>点击即采用该方案。撤销可恢复原纵断面。</translation>
    </message>
    <message>
      <source>Closed, culverted or demolished: {names}.</source>
      <translation>封闭、改涵或拆除：{names}。</translation>
    </message>
    <message>
      <source>Closing a minor road.</source>
      <translation>封闭一条次要道路。</translation>
    </message>
    <message>
      <source>Codes or words, with the extra price of a metre of line in each: RTD=20000, ALV=35000.</source>
      <translation>代号或词语，以及线路位于其中时每米的附加价格：RTD=20000, ALV=35000。</translation>
    </message>
    <message>
      <source>Collar level field</source>
      <translation>孔口标高字段</translation>
    </message>
    <message>
      <source>Collars with hole_id and collar_level; a layer with the strata too; or an AGS file.</source>
      <translation>含 hole_id 和 collar_level 的孔口点；或同时含有地层的图层；或 AGS 文件。</translation>
    </message>
    <message>
      <source>Colours are those of the section. A stroke across the line marks a restricted zone.</source>
      <translation>颜色与纵断面图一致。横跨线路的短线表示避让区。</translation>
    </message>
    <message>
      <source>Columns: {input}</source>
      <translation>字段：{input}</translation>
    </message>
    <message>
      <source>Comfort limit on slowing down, m/s².</source>
      <translation>满足舒适度的最大减速度，m/s²。</translation>
    </message>
    <message>
      <source>Comfort limit on speeding up, m/s².</source>
      <translation>满足舒适度的最大加速度，m/s²。</translation>
    </message>
    <message>
      <source>Compare with</source>
      <translation>对比方案</translation>
    </message>
    <message>
      <source>Compared</source>
      <translation>对比方案</translation>
    </message>
    <message>
      <source>Compared profile</source>
      <translation>对比纵断面</translation>
    </message>
    <message>
      <source>Compared profile: {message}</source>
      <translation>对比纵断面：{message}</translation>
    </message>
    <message>
      <source>Conflict</source>
      <translation>冲突</translation>
    </message>
    <message>
      <source>Constraints that cost money: {count}.</source>
      <translation>增加费用的约束：{count} 项。</translation>
    </message>
    <message>
      <source>Construction</source>
      <translation>建设成本</translation>
    </message>
    <message>
      <source>Construction methods</source>
      <translation>施工方法</translation>
    </message>
    <message>
      <source>Control</source>
      <translation>控制条件</translation>
    </message>
    <message>
      <source>Convergence</source>
      <translation>收敛过程</translation>
    </message>
    <message>
      <source>Converted to metres: lengths at {across:.7g} m a unit, levels at {up:.7g} m.</source>
      <translation>已换算为米：每个长度单位为 {across:.7g} m，每个标高单位为 {up:.7g} m。</translation>
    </message>
    <message>
      <source>Coordinates are in {title}.</source>
      <translation>坐标系为 {title}。</translation>
    </message>
    <message>
      <source>Coordinates cannot be transformed from {source} to {target}, since a local grid has no known place on the Earth. If the two are one grid, give all inputs the same CRS.</source>
      <translation>无法将坐标从 {source} 转换到 {target}，因为独立坐标系在地球上的位置未知。如果两者是同一坐标系，请为所有输入指定相同的坐标系。</translation>
    </message>
    <message>
      <source>Coordinates cannot be transformed from {source} to {target}.</source>
      <translation>无法将坐标从 {source} 转换到 {target}。</translation>
    </message>
    <message>
      <source>Corners without a curve, which the table of curves cannot hold: {count}. The sharpest turns by {angle:.2f}° at {chainage:,.2f} m.</source>
      <translation>有 {count} 处折角未设曲线，无法写入平曲线表。最大转角为 {angle:.2f}°，位于里程 {chainage:,.2f} m。</translation>
    </message>
    <message>
      <source>Correct…</source>
      <translation>修正…</translation>
    </message>
    <message>
      <source>Corridor on each side (m)</source>
      <translation>线路走廊单侧宽度 (m)</translation>
    </message>
    <message>
      <source>Cost ({currency})</source>
      <translation>造价 ({currency})</translation>
    </message>
    <message>
      <source>Costs</source>
      <translation>成本</translation>
    </message>
    <message>
      <source>Costs a year</source>
      <translation>年代价</translation>
    </message>
    <message>
      <source>Costs money</source>
      <translation>增加费用</translation>
    </message>
    <message>
      <source>Costs nothing</source>
      <translation>不增加费用</translation>
    </message>
    <message>
      <source>Costs of constraints</source>
      <translation>约束的代价</translation>
    </message>
    <message>
      <source>Count chainage from the other end. Chainages in all tables then count that way too.</source>
      <translation>从另一端起算里程。所有表中的里程也随之按该方向计。</translation>
    </message>
    <message>
      <source>Crossing {name} ({kind}) makes way for the works, at its price.</source>
      <translation>交叉物 {name}（{kind}）按其价格为工程让位。</translation>
    </message>
    <message>
      <source>Crossing, removed</source>
      <translation>交叉物，已迁除</translation>
    </message>
    <message>
      <source>Crossing, too close</source>
      <translation>交叉物，净距不足</translation>
    </message>
    <message>
      <source>Crossings</source>
      <translation>交叉物</translation>
    </message>
    <message>
      <source>Crossings and land</source>
      <translation>交叉物与用地</translation>
    </message>
    <message>
      <source>Crossings passed</source>
      <translation>交叉物穿跨情况</translation>
    </message>
    <message>
      <source>Crown level</source>
      <translation>管顶标高</translation>
    </message>
    <message>
      <source>Curve offset (m)</source>
      <translation>竖曲线外矢距 (m)</translation>
    </message>
    <message>
      <source>Curve radius (m)</source>
      <translation>曲线半径 (m)</translation>
    </message>
    <message>
      <source>Cut the line to its profile</source>
      <translation>按纵断面范围截取线路</translation>
    </message>
    <message>
      <source>Cut, per cubic metre.</source>
      <translation>挖方，每立方米单价。</translation>
    </message>
    <message>
      <source>Cut-and-cover tunnel, per metre.</source>
      <translation>明挖隧道，每米。</translation>
    </message>
    <message>
      <source>Date</source>
      <translation>日期</translation>
    </message>
    <message>
      <source>Decision</source>
      <translation>处理结果</translation>
    </message>
    <message>
      <source>Decisions about zones</source>
      <translation>对避让区的决定</translation>
    </message>
    <message>
      <source>Decisions of an earlier study</source>
      <translation>沿用已有方案档案的决定</translation>
    </message>
    <message>
      <source>Default: {value}.</source>
      <translation>默认：{value}。</translation>
    </message>
    <message>
      <source>Delete the VPI</source>
      <translation>删除变坡点</translation>
    </message>
    <message>
      <source>Depth (m)</source>
      <translation>埋深 (m)</translation>
    </message>
    <message>
      <source>Depth of a ditch whose bed is not given.</source>
      <translation>未给出沟底时沟渠的深度。</translation>
    </message>
    <message>
      <source>Depth of a foundation that is not given.</source>
      <translation>未给出时基础的埋深。</translation>
    </message>
    <message>
      <source>Depth of a river whose bed is not given.</source>
      <translation>未给出河床时河流的深度。</translation>
    </message>
    <message>
      <source>Depth of a viaduct from the rail to the soffit.</source>
      <translation>高架桥从轨面到梁底的高度。</translation>
    </message>
    <message>
      <source>Depth of an obstacle where unknown (m)</source>
      <translation>障碍物底部未知时的深度 (m)</translation>
    </message>
    <message>
      <source>Depth of cover</source>
      <translation>管顶覆土厚度</translation>
    </message>
    <message>
      <source>Depth of rail (m)</source>
      <translation>轨面埋深 (m)</translation>
    </message>
    <message>
      <source>Depth of the base (m)</source>
      <translation>层底深度 (m)</translation>
    </message>
    <message>
      <source>Depth of the envelope below the rail.</source>
      <translation>结构轮廓在轨面以下的深度。</translation>
    </message>
    <message>
      <source>Depth of the top (m)</source>
      <translation>层顶深度 (m)</translation>
    </message>
    <message>
      <source>Depth or level of the base.</source>
      <translation>层底的深度或标高。</translation>
    </message>
    <message>
      <source>Depth or level of the top.</source>
      <translation>层顶的深度或标高。</translation>
    </message>
    <message>
      <source>Depth to the invert</source>
      <translation>管内底埋深</translation>
    </message>
    <message>
      <source>Depth under the rail of a station that is mined or dug.</source>
      <translation>暗挖或明挖车站在轨面以下的深度。</translation>
    </message>
    <message>
      <source>Depth, dip and azimuth of each length</source>
      <translation>各孔段的深度、倾角和方位角</translation>
    </message>
    <message>
      <source>Depths</source>
      <translation>深度</translation>
    </message>
    <message>
      <source>Description</source>
      <translation>描述</translation>
    </message>
    <message>
      <source>Design</source>
      <translation>设计</translation>
    </message>
    <message>
      <source>Design file</source>
      <translation>设计参数文件</translation>
    </message>
    <message>
      <source>Design file: {name}.</source>
      <translation>设计参数文件：{name}。</translation>
    </message>
    <message>
      <source>Design key</source>
      <translation>设计参数</translation>
    </message>
    <message>
      <source>Design overrides</source>
      <translation>设计参数覆盖值</translation>
    </message>
    <message>
      <source>Design preset</source>
      <translation>设计参数预设</translation>
    </message>
    <message>
      <source>Design the vertical profile of a metro line at the least annual cost of construction and traction energy.</source>
      <translation>设计地铁线路纵断面，使建设与牵引能耗的年成本最低。</translation>
    </message>
    <message>
      <source>Design values</source>
      <translation>设计参数</translation>
    </message>
    <message>
      <source>Design values laid over the preset and the file, separated by semicolons, such as geometry.max_gradient_permille=25; structures.max_depth_m=40</source>
      <translation>优先于预设和文件的设计参数，以英文分号分隔，例如 geometry.max_gradient_permille=25; structures.max_depth_m=40</translation>
    </message>
    <message>
      <source>Design values laid over the study's own, separated by semicolons.</source>
      <translation>覆盖方案档案自带设计参数的取值，以分号分隔。</translation>
    </message>
    <message>
      <source>Details within the stratum</source>
      <translation>层内细节描述</translation>
    </message>
    <message>
      <source>Diameter where unknown (m)</source>
      <translation>管径未知时的取值 (m)</translation>
    </message>
    <message>
      <source>Did you mean {name}?</source>
      <translation>是否应为 {name}？</translation>
    </message>
    <message>
      <source>Difference</source>
      <translation>差值</translation>
    </message>
    <message>
      <source>Digging</source>
      <translation>开挖许可</translation>
    </message>
    <message>
      <source>Digging through {name} is set to: {dig}.</source>
      <translation>开挖穿过 {name} 的方式已设为：{dig}。</translation>
    </message>
    <message>
      <source>Dip (°)</source>
      <translation>倾角 (°)</translation>
    </message>
    <message>
      <source>Direction</source>
      <translation>方向</translation>
    </message>
    <message>
      <source>Distance that the envelope keeps from restricted zones.</source>
      <translation>结构轮廓与避让区之间须保持的安全净距。</translation>
    </message>
    <message>
      <source>Distance travelled (m)</source>
      <translation>走行距离 (m)</translation>
    </message>
    <message>
      <source>Diversions</source>
      <translation>迁改</translation>
    </message>
    <message>
      <source>Diversions and priced zones</source>
      <translation>迁改及计价避让区</translation>
    </message>
    <message>
      <source>Diverted: {names}.</source>
      <translation>迁改：{names}。</translation>
    </message>
    <message>
      <source>Diverting one pipe: [from diameter in m, price]. An unknown size takes the last.</source>
      <translation>迁改一条管线：[起始管径（m）, 价格]。管径未知时取最后一档。</translation>
    </message>
    <message>
      <source>Drag a VPI, double-click to add one, right-click for more</source>
      <translation>拖动变坡点可调整，双击可添加，右键查看更多操作</translation>
    </message>
    <message>
      <source>Drag a rectangle over the section. Esc gives up.</source>
      <translation>在纵断面图上拖出一个矩形。按 Esc 取消。</translation>
    </message>
    <message>
      <source>Draw on the map</source>
      <translation>在地图上绘制</translation>
    </message>
    <message>
      <source>Draw on the section</source>
      <translation>在纵断面图上绘制</translation>
    </message>
    <message>
      <source>Drawing number</source>
      <translation>图号</translation>
    </message>
    <message>
      <source>Drawing the report</source>
      <translation>正在生成报告</translation>
    </message>
    <message>
      <source>Drawing title</source>
      <translation>图名</translation>
    </message>
    <message>
      <source>Drawn by</source>
      <translation>制图</translation>
    </message>
    <message>
      <source>Dug through</source>
      <translation>是否挖穿</translation>
    </message>
    <message>
      <source>Each button takes several searches.</source>
      <translation>每个按钮都需要进行多次搜索。</translation>
    </message>
    <message>
      <source>Each change of gradient. A higher price gives fewer.</source>
      <translation>每个变坡点的费用。取值越高，变坡点越少。</translation>
    </message>
    <message>
      <source>Each constraint that binds, and what a year would be saved without it or with it eased.</source>
      <translation>每项起控制作用的约束，以及取消或放宽后每年可节省的费用。</translation>
    </message>
    <message>
      <source>Each constraint was lifted or eased alone, and the line near it searched again, so the savings do not add up. They leave out the cost of making the change. A zone, crossing or control that is not listed was found to cost nothing.</source>
      <translation>每项约束均单独取消或放宽，再重新搜索其附近的线路，因此各项节省不能相加。节省额未扣除实施调整的费用。未列出的避让区、交叉物或控制条件经计算不增加费用。</translation>
    </message>
    <message>
      <source>Each is eased alone, so the savings do not add up.</source>
      <translation>各项均单独放宽，节省额不可相加。</translation>
    </message>
    <message>
      <source>Each low point in tunnel, which needs a pump.</source>
      <translation>隧道内每处最低点的费用，该处须设排水泵房。</translation>
    </message>
    <message>
      <source>Each place where a bore meets anything but a station or the line's end.</source>
      <translation>盾构区间与车站或线路端点以外的结构相接的每一处。</translation>
    </message>
    <message>
      <source>Each place where a bridge meets the ground.</source>
      <translation>每处桥台（桥梁与地面衔接处）的费用。</translation>
    </message>
    <message>
      <source>Each place where a tunnel meets daylight.</source>
      <translation>每处隧道洞口的费用。</translation>
    </message>
    <message>
      <source>Each round chooses a profile for the current train runs, then runs the trains on it. It is kept only if its true cost is lower.</source>
      <translation>每一轮先根据当前的列车运行曲线选出纵断面，再在其上进行牵引计算。只有实际成本更低时才予采纳。</translation>
    </message>
    <message>
      <source>Each way, without dwell: one total, or a list with one per run in outbound order.</source>
      <translation>单向运行时间，不含停站时间：一个总时间，或按顺里程方向逐区间列出。</translation>
    </message>
    <message>
      <source>Earthwork</source>
      <translation>土方</translation>
    </message>
    <message>
      <source>Easting</source>
      <translation>东坐标</translation>
    </message>
    <message>
      <source>Economics</source>
      <translation>经济参数</translation>
    </message>
    <message>
      <source>Edited profile</source>
      <translation>编辑后的纵断面</translation>
    </message>
    <message>
      <source>Electricity, per kWh.</source>
      <translation>电价，每 kWh。</translation>
    </message>
    <message>
      <source>Elevation (m)</source>
      <translation>标高 (m)</translation>
    </message>
    <message>
      <source>End chainage (m)</source>
      <translation>终点里程 (m)</translation>
    </message>
    <message>
      <source>Energy</source>
      <translation>能耗</translation>
    </message>
    <message>
      <source>Energy (kWh)</source>
      <translation>能耗 (kWh)</translation>
    </message>
    <message>
      <source>Energy against running time</source>
      <translation>能耗与运行时间的关系</translation>
    </message>
    <message>
      <source>Energy on the given profile (kWh)</source>
      <translation>给定纵断面上的能耗 (kWh)</translation>
    </message>
    <message>
      <source>Error: {message}</source>
      <translation>错误：{message}</translation>
    </message>
    <message>
      <source>Estimated plan curves</source>
      <translation>平曲线（估算）</translation>
    </message>
    <message>
      <source>Evaluate profile</source>
      <translation>评价纵断面</translation>
    </message>
    <message>
      <source>Every design key with its value and its meaning.</source>
      <translation>全部设计参数及其取值和含义。</translation>
    </message>
    <message>
      <source>Exact geometry (JSON)</source>
      <translation>精确线形 (JSON)</translation>
    </message>
    <message>
      <source>Exchange</source>
      <translation>数据交换</translation>
    </message>
    <message>
      <source>Existing profile</source>
      <translation>既有纵断面</translation>
    </message>
    <message>
      <source>Existing profile to compare with</source>
      <translation>用于比较的既有纵断面</translation>
    </message>
    <message>
      <source>Exit codes: 0 success, 2 bad input, 3 no profile can satisfy the rules.</source>
      <translation>退出码：0 成功，2 输入有误，3 没有满足规则的纵断面。</translation>
    </message>
    <message>
      <source>Export</source>
      <translation>导出</translation>
    </message>
    <message>
      <source>Export drawings, tables and CAD files</source>
      <translation>导出图纸、表格和 CAD 文件</translation>
    </message>
    <message>
      <source>Exported file</source>
      <translation>导出文件</translation>
    </message>
    <message>
      <source>Export…</source>
      <translation>导出…</translation>
    </message>
    <message>
      <source>Extra cost</source>
      <translation>增加的成本</translation>
    </message>
    <message>
      <source>Feet</source>
      <translation>英尺</translation>
    </message>
    <message>
      <source>Field</source>
      <translation>字段</translation>
    </message>
    <message>
      <source>Fields: name, from, to, and the levels bottom and top. Optional: margin, and price_per_m for a zone that may be crossed at a price.</source>
      <translation>字段：name、from、to，以及底标高 bottom 和顶标高 top。可选：margin（安全净距），以及 price_per_m（允许付出代价穿过的避让区的每延米费用）。</translation>
    </message>
    <message>
      <source>Fill, per cubic metre.</source>
      <translation>填方，每立方米单价。</translation>
    </message>
    <message>
      <source>Final depth (m)</source>
      <translation>终孔深度 (m)</translation>
    </message>
    <message>
      <source>Find a value</source>
      <translation>查找参数</translation>
    </message>
    <message>
      <source>Find alternatives</source>
      <translation>查找比选方案</translation>
    </message>
    <message>
      <source>Finds the best few profiles that differ in a decision: the side of a zone, the method over 200 m or more, or a station's method or its level by 3 m or more. The study layer has a row for each, with how it differs and what that costs. The other layers show the best.</source>
      <translation>寻找决策不同的若干最优纵断面：从避让区的哪一侧通过，200 m 及以上区段的工法，车站的工法，或车站标高相差 3 m 及以上。方案档案图层中每个方案一行，并说明差异及其代价。其他图层显示最优方案。</translation>
    </message>
    <message>
      <source>Finds the vertical profile that keeps every rule at the least annual cost of construction and traction energy. It needs an alignment, a DEM and stations. Boreholes, pipelines and obstacles become restricted zones that the line keeps clear of. If no profile can keep the rules, it says where and why.</source>
      <translation>在满足全部规则的前提下，求出建设与牵引能耗年成本最低的纵断面。需要线路中线、DEM 和车站。钻孔、管线和障碍物会转换为线路须避开的避让区。若没有纵断面能满足规则，会说明位置和原因。</translation>
    </message>
    <message>
      <source>Fixed rail level at the end of the line.</source>
      <translation>线路终点的固定轨面标高。</translation>
    </message>
    <message>
      <source>Fixed rail level at the start of the line, as for a tie-in.</source>
      <translation>线路起点的固定轨面标高，如用于接轨。</translation>
    </message>
    <message>
      <source>Floor area of a station.</source>
      <translation>车站建筑面积。</translation>
    </message>
    <message>
      <source>For a field whose name has no unit. Automatic: mm or m, by the size of the values.</source>
      <translation>用于名称中不含单位的字段。自动：根据数值大小取 mm 或 m。</translation>
    </message>
    <message>
      <source>For a network: the name of the first station. The line is the shortest way from there.</source>
      <translation>用于线网：起点车站的名称。线路取从该站出发的最短路径。</translation>
    </message>
    <message>
      <source>For a surface model: takes out buildings and trees shorter than half this length.</source>
      <translation>用于数字表面模型：剔除沿线长度小于此值一半的建筑物和树木。</translation>
    </message>
    <message>
      <source>For boreholes, pipes and obstacles whose field names have no unit. Automatic: metres.</source>
      <translation>用于字段名不含单位的钻孔、管线和障碍物。自动：米。</translation>
    </message>
    <message>
      <source>For pipes with no clearance field of their own. Empty: the design's margin.</source>
      <translation>用于自身没有净距字段的管线。留空：取设计参数中的安全净距。</translation>
    </message>
    <message>
      <source>For tables, AGS files and rasters without a CRS. Empty: the CRS of another input, if it brings them to the line.</source>
      <translation>用于没有坐标系的表、AGS 文件和栅格。留空：若其他某项输入的坐标系能使其落在线路附近，则采用该坐标系。</translation>
    </message>
    <message>
      <source>Force (kN)</source>
      <translation>作用力 (kN)</translation>
    </message>
    <message>
      <source>Format</source>
      <translation>格式</translation>
    </message>
    <message>
      <source>Formation</source>
      <translation>地层组</translation>
    </message>
    <message>
      <source>Found from level {bottom:.2f} to {top:.2f} m ({certainty}): {basis}</source>
      <translation>读得标高 {bottom:.2f} 至 {top:.2f} m（{certainty}）：{basis}</translation>
    </message>
    <message>
      <source>From (m)</source>
      <translation>起点里程 (m)</translation>
    </message>
    <message>
      <source>From station</source>
      <translation>出发站</translation>
    </message>
    <message>
      <source>From the horizontal</source>
      <translation>从水平面起算</translation>
    </message>
    <message>
      <source>From the vertical</source>
      <translation>从铅垂线起算</translation>
    </message>
    <message>
      <source>From {start:,.0f} to {end:,.0f} m no allowed method can build the line: the rail is {value:+.2f} m from the ground against a limit of {limit:+g} m.</source>
      <translation>从 {start:,.0f} 到 {end:,.0f} m，没有允许的工法可以修建线路：轨面距地面 {value:+.2f} m，限值为 {limit:+g} m。</translation>
    </message>
    <message>
      <source>From {start:,.0f} to {end:,.0f} m the level changes by {value:.1f} m at a mean of {gradient:.1f}‰, with only short rests. Check traction and braking there.</source>
      <translation>从 {start:,.0f} 到 {end:,.0f} m，标高变化 {value:.1f} m，平均坡度 {gradient:.1f}‰，其间只有很短的缓坡。请核查该段的牵引和制动。</translation>
    </message>
    <message>
      <source>From {start:,.0f} to {end:,.0f} m the line climbs {value:.1f} m at more than {gradient:g}‰ without a break. Check traction and braking there.</source>
      <translation>里程 {start:,.0f} 至 {end:,.0f} m，线路以大于 {gradient:g}‰ 的坡度连续提升 {value:.1f} m。请检算该段的牵引和制动。</translation>
    </message>
    <message>
      <source>From {start:,.0f} to {end:,.0f} m the line falls {value:.1f} m at more than {gradient:g}‰ without a break. Check traction and braking there.</source>
      <translation>里程 {start:,.0f} 至 {end:,.0f} m，线路以大于 {gradient:g}‰ 的坡度连续下降 {value:.1f} m。请检算该段的牵引和制动。</translation>
    </message>
    <message>
      <source>From {start:,.0f} to {end:,.0f} m the line goes down to {value:.1f} m, but the boreholes near it end at {limit:.1f} m: the ground below is unknown.</source>
      <translation>里程 {start:,.0f} 至 {end:,.0f} m，线路结构底部低至标高 {value:.1f} m，而附近钻孔只钻至标高 {limit:.1f} m：其下地质情况不明。</translation>
    </message>
    <message>
      <source>From {start:,.0f} to {end:,.0f} m the line is {kind}, which is not allowed: the rail is {value:+.2f} m from the ground against a limit of {limit:+g} m.</source>
      <translation>里程 {start:,.0f} 至 {end:,.0f} m 为{kind}敷设，而该方式不被允许：轨面相对地面的高差为 {value:+.2f} m，限值为 {limit:+g} m。</translation>
    </message>
    <message>
      <source>From {start:,.0f} to {end:,.0f} m the rail is up to {value:.2f} m above ground; the limit is {limit:g} m.</source>
      <translation>里程 {start:,.0f} 至 {end:,.0f} m，轨面高出地面最多达 {value:.2f} m，应不大于 {limit:g} m。</translation>
    </message>
    <message>
      <source>From {start:,.0f} to {end:,.0f} m the rail is up to {value:.2f} m deep; the limit is {limit:g} m.</source>
      <translation>里程 {start:,.0f} 至 {end:,.0f} m，轨面埋深最大达 {value:.2f} m，应不大于 {limit:g} m。</translation>
    </message>
    <message>
      <source>From {start:,.0f} to {end:,.0f} m the track keeps a platform's {value:.2f}‰, more than {reach:g} m from any platform. Drainage needs {limit:g}‰: check the drains there.</source>
      <translation>里程 {start:,.0f} 至 {end:,.0f} m 距任何站台都超过 {reach:g} m，却仍沿用站台的 {value:.2f}‰ 坡度。排水要求不小于 {limit:g}‰：请核查该段的排水设施。</translation>
    </message>
    <message>
      <source>From {start:,.0f} to {end:,.0f} m the tunnel is more than {limit:g} m from any borehole: the ground there is unknown.</source>
      <translation>里程 {start:,.0f} 至 {end:,.0f} m，隧道距任何钻孔都超过 {limit:g} m：该段地质情况不明。</translation>
    </message>
    <message>
      <source>Further layers of the same input. On the command line, repeat that input's flag.</source>
      <translation>同一输入的其他图层。在命令行中，重复该输入的选项即可。</translation>
    </message>
    <message>
      <source>GeoJSON holds only a CRS with an EPSG code</source>
      <translation>GeoJSON 只能保存带 EPSG 代码的坐标系</translation>
    </message>
    <message>
      <source>Geology code</source>
      <translation>地层代号</translation>
    </message>
    <message>
      <source>Geometry</source>
      <translation>线形</translation>
    </message>
    <message>
      <source>Give BOREHOLES, PIPELINES or OBSTACLES to make zones from.</source>
      <translation>请提供“钻孔”（BOREHOLES）、“管线”（PIPELINES）或“障碍物”（OBSTACLES），以生成避让区。</translation>
    </message>
    <message>
      <source>Give STUDY, or else ALIGNMENT and PROFILE.</source>
      <translation>请提供 STUDY，或者提供 ALIGNMENT 和 PROFILE。</translation>
    </message>
    <message>
      <source>Give a reason for switching {name} off.</source>
      <translation>请给出停用 {name} 的理由。</translation>
    </message>
    <message>
      <source>Give each key once, with plain quotes ("), a decimal point and no unit after a number.</source>
      <translation>每个参数只写一次，使用英文直引号（"）和小数点，数字后不要带单位。</translation>
    </message>
    <message>
      <source>Given profile</source>
      <translation>给定纵断面</translation>
    </message>
    <message>
      <source>Given to a pipe with no diameter, with a warning.</source>
      <translation>没有管径的管线取此值，并给出警告。</translation>
    </message>
    <message>
      <source>Gradient (‰)</source>
      <translation>坡度 (‰)</translation>
    </message>
    <message>
      <source>Gradient (‰) / length (m)</source>
      <translation>坡度 (‰) / 坡长 (m)</translation>
    </message>
    <message>
      <source>Gradient in (‰)</source>
      <translation>小里程侧坡度 (‰)</translation>
    </message>
    <message>
      <source>Gradient out (‰)</source>
      <translation>大里程侧坡度 (‰)</translation>
    </message>
    <message>
      <source>Gradients that a platform may have, positive where it rises with chainage.</source>
      <translation>站台允许采用的坡度，沿里程增大方向上坡为正。</translation>
    </message>
    <message>
      <source>Greatest braking force.</source>
      <translation>最大制动力。</translation>
    </message>
    <message>
      <source>Greatest depth (m)</source>
      <translation>最大埋深 (m)</translation>
    </message>
    <message>
      <source>Greatest depth of a pipe where unknown (m)</source>
      <translation>管线标高未知时的最大埋深 (m)</translation>
    </message>
    <message>
      <source>Greatest depth of the rail below ground.</source>
      <translation>轨面在地面以下的最大埋深。</translation>
    </message>
    <message>
      <source>Greatest height of an embankment, unless a viaduct may only start higher.</source>
      <translation>路堤的最大高度，除非高架桥只能从更高处开始。</translation>
    </message>
    <message>
      <source>Greatest height of the rail above ground.</source>
      <translation>轨面在地面以上的最大高度。</translation>
    </message>
    <message>
      <source>Greatest offset of a borehole (m)</source>
      <translation>钻孔最大偏距 (m)</translation>
    </message>
    <message>
      <source>Greatest offset of a station (m)</source>
      <translation>车站最大偏距 (m)</translation>
    </message>
    <message>
      <source>Greatest power at the wheel.</source>
      <translation>最大轮周功率。</translation>
    </message>
    <message>
      <source>Greatest tractive force.</source>
      <translation>最大牵引力。</translation>
    </message>
    <message>
      <source>Ground</source>
      <translation>自然地面</translation>
    </message>
    <message>
      <source>Ground (DEM)</source>
      <translation>地面高程 (DEM)</translation>
    </message>
    <message>
      <source>Ground (surveyed levels)</source>
      <translation>地面（实测标高）</translation>
    </message>
    <message>
      <source>Ground level (m)</source>
      <translation>地面标高 (m)</translation>
    </message>
    <message>
      <source>Ground level at the hole. Where there is none, the DEM gives it.</source>
      <translation>钻孔处的地面标高。缺失时从 DEM 读取。</translation>
    </message>
    <message>
      <source>Ground levels</source>
      <translation>地面标高点</translation>
    </message>
    <message>
      <source>Ground levels under the whole line, in any CRS. It may be left out if GROUND is given.</source>
      <translation>覆盖全线的地面标高，可为任意坐标系。提供 GROUND 时可不填。</translation>
    </message>
    <message>
      <source>Ground line</source>
      <translation>三维地面线</translation>
    </message>
    <message>
      <source>Ground profile</source>
      <translation>提取地面线</translation>
    </message>
    <message>
      <source>Headroom</source>
      <translation>净空</translation>
    </message>
    <message>
      <source>Headroom over a railway.</source>
      <translation>上跨铁路的净空。</translation>
    </message>
    <message>
      <source>Headroom over a road.</source>
      <translation>上跨道路的净空。</translation>
    </message>
    <message>
      <source>Headroom over water.</source>
      <translation>上跨水面的净空。</translation>
    </message>
    <message>
      <source>Height of the envelope above the rail.</source>
      <translation>结构轮廓在轨面以上的高度。</translation>
    </message>
    <message>
      <source>Height over the rail of a station that is mined or dug.</source>
      <translation>暗挖或明挖车站在轨面以上的高度。</translation>
    </message>
    <message>
      <source>Help</source>
      <translation>帮助</translation>
    </message>
    <message>
      <source>Hole</source>
      <translation>孔号</translation>
    </message>
    <message>
      <source>Hole id field</source>
      <translation>孔号字段</translation>
    </message>
    <message>
      <source>Hole id field of the strata</source>
      <translation>地层表的孔号字段</translation>
    </message>
    <message>
      <source>Holes</source>
      <translation>孔数</translation>
    </message>
    <message>
      <source>Holes further than this from the line are left out, and counted in a warning.</source>
      <translation>与线路的距离超过此值的钻孔将被忽略，并计入警告。</translation>
    </message>
    <message>
      <source>Horizontal 1:{along}, vertical 1:{up}</source>
      <translation>横向 1:{along}，竖向 1:{up}</translation>
    </message>
    <message>
      <source>Horizontal curves</source>
      <translation>平曲线</translation>
    </message>
    <message>
      <source>Horizontal curves were estimated from the line. Corners as tight as {radius:,.0f} m (at chainage {chainage:,.0f} m) were given a radius of {limit:g} m. CURVES takes the true ones.</source>
      <translation>平曲线根据线路中线估算。部分转角的半径小至 {radius:,.0f} m（里程 {chainage:,.0f} m 处），已按 {limit:g} m 取值。可通过“平曲线”（CURVES）提供实际的平曲线。</translation>
    </message>
    <message>
      <source>Horizontal curves were estimated from the line. The tightest has a radius of {radius:,.0f} m, at chainage {chainage:,.0f} m. CURVES takes the true ones.</source>
      <translation>平曲线根据线路中线估算。最小半径为 {radius:,.0f} m，位于里程 {chainage:,.0f} m。可通过“平曲线”（CURVES）提供实际的平曲线。</translation>
    </message>
    <message>
      <source>Horizontal scale, 1 to</source>
      <translation>横向比例尺分母</translation>
    </message>
    <message>
      <source>How far along the line a stratum to avoid reaches on each side of its hole.</source>
      <translation>须避让的地层从钻孔起沿线路向前、向后各延伸的距离。</translation>
    </message>
    <message>
      <source>How far below the limit cruise driving stays.</source>
      <translation>采用 cruise 策略时，巡航速度低于限速的裕量。</translation>
    </message>
    <message>
      <source>How far from a platform the search lets track stay flatter than min_gradient_permille, unless no profile is found so.</source>
      <translation>搜索允许坡度小于 min_gradient_permille 的坡段伸出站台的距离；因此而找不到纵断面时不受此限。</translation>
    </message>
    <message>
      <source>How hard to search: quick, default or thorough.</source>
      <translation>搜索强度：quick（快速）、default（默认）或 thorough（充分）。</translation>
    </message>
    <message>
      <source>How it differs</source>
      <translation>差异</translation>
    </message>
    <message>
      <source>How many times the sheets stretch heights. With 10, a scale of 1:2,000 has 1:200 upwards.</source>
      <translation>图纸竖向放大的倍数。取 10 时，横向 1:2,000 对应竖向 1:200。</translation>
    </message>
    <message>
      <source>How many to find, counting the best. Fewer are returned if no more are found.</source>
      <translation>要寻找的数量，含最优方案。找不到更多时，返回的数量会较少。</translation>
    </message>
    <message>
      <source>How the columns were read</source>
      <translation>各列的读取方式</translation>
    </message>
    <message>
      <source>How the line passes each river, road, railway and building, and with what headroom.</source>
      <translation>线路如何通过各河流、道路、铁路和建筑物，以及净空大小。</translation>
    </message>
    <message>
      <source>How the line passes, and how much clearance it has to spare</source>
      <translation>线路的通过方式及净距余量</translation>
    </message>
    <message>
      <source>How the search prices gradient: costate, or frozen-speed as Wang et al. do.</source>
      <translation>搜索时坡度的计价方法：costate（协态法），或 Wang 等人采用的 frozen-speed（固定速度法）。</translation>
    </message>
    <message>
      <source>How the train is driven: optimal, four-phase, cruise or fastest.</source>
      <translation>列车操纵策略：optimal（最优）、four-phase（四阶段）、cruise（巡航）或 fastest（最快）。</translation>
    </message>
    <message>
      <source>If its strata are in another table, give that as STRATA.</source>
      <translation>如果其地层在另一张表中，请将该表作为 STRATA 提供。</translation>
    </message>
    <message>
      <source>Import AGS</source>
      <translation>导入 AGS</translation>
    </message>
    <message>
      <source>Import LandXML</source>
      <translation>导入 LandXML</translation>
    </message>
    <message>
      <source>Import the line and its curves alone, as when the profile is refused.</source>
      <translation>仅导入线路及其平曲线，例如在纵断面无法导入时。</translation>
    </message>
    <message>
      <source>In a terminal, run: {command}.</source>
      <translation>请在终端中运行：{command}。</translation>
    </message>
    <message>
      <source>In scripts, give the number or one of: {keys}.</source>
      <translation>在脚本中可填序号，或以下之一：{keys}。</translation>
    </message>
    <message>
      <source>In the OSGeo4W Shell, run: {command}.</source>
      <translation>请在 OSGeo4W Shell 中运行：{command}。</translation>
    </message>
    <message>
      <source>Inches</source>
      <translation>英寸</translation>
    </message>
    <message>
      <source>Inertia of rotating parts, as a share of the mass.</source>
      <translation>回转质量系数，即回转部件的惯性占列车质量的比例。</translation>
    </message>
    <message>
      <source>Input</source>
      <translation>输入项</translation>
    </message>
    <message>
      <source>Inputs</source>
      <translation>输入</translation>
    </message>
    <message>
      <source>Install QGIS again, which brings packages that fit each other.</source>
      <translation>请重新安装 QGIS，它自带相互兼容的包。</translation>
    </message>
    <message>
      <source>Install with the system's package manager. On Debian and Ubuntu: {command}.</source>
      <translation>请用系统的包管理器安装。在 Debian 和 Ubuntu 上：{command}。</translation>
    </message>
    <message>
      <source>Interest (%)</source>
      <translation>利率 (%)</translation>
    </message>
    <message>
      <source>Interest rate (0.05 is 5%)</source>
      <translation>利率（0.05 即 5%）</translation>
    </message>
    <message>
      <source>Interval (m)</source>
      <translation>间距 (m)</translation>
    </message>
    <message>
      <source>Invert level</source>
      <translation>管内底标高</translation>
    </message>
    <message>
      <source>It and {field} add up to the ground.</source>
      <translation>它与 {field} 之和等于地面标高。</translation>
    </message>
    <message>
      <source>It completes {field} in each row.</source>
      <translation>逐行补充说明 {field}。</translation>
    </message>
    <message>
      <source>It costs {amount} {currency} a year ({share:.1%}) more than the given profile.</source>
      <translation>与给定纵断面相比，每年多支出 {amount} {currency}（{share:.1%}）。</translation>
    </message>
    <message>
      <source>It disagrees with {field}, which is used.</source>
      <translation>与所采用的 {field} 不一致。</translation>
    </message>
    <message>
      <source>It does not tell the stations apart.</source>
      <translation>它不能区分各车站。</translation>
    </message>
    <message>
      <source>It has no design profile (ProfAlign).</source>
      <translation>没有设计纵断面（ProfAlign）。</translation>
    </message>
    <message>
      <source>It has no horizontal geometry (CoordGeom).</source>
      <translation>没有平面线形（CoordGeom）。</translation>
    </message>
    <message>
      <source>It has no staStart. Its start is taken as {chainage:,.3f} m.</source>
      <translation>没有 staStart，起点里程取为 {chainage:,.3f} m。</translation>
    </message>
    <message>
      <source>It holds a term that is sought.</source>
      <translation>其中含有所查找的词。</translation>
    </message>
    <message>
      <source>It is held as a parabola of its radius, {distance:.3f} m off the circle.</source>
      <translation>已按同半径的抛物线处理，与圆曲线相差 {distance:.3f} m。</translation>
    </message>
    <message>
      <source>It is held exactly, as two curves that touch, each with a VPI of its own. A check of the profile may report the short slope between them.</source>
      <translation>已将其精确表示为两条相切的竖曲线，各有一个变坡点。检查纵断面时可能报告两者之间的坡段过短。</translation>
    </message>
    <message>
      <source>It is left out: it lies at {chainage:,.3f} m, off the alignment.</source>
      <translation>已忽略：它位于里程 {chainage:,.3f} m，在线路范围之外。</translation>
    </message>
    <message>
      <source>It is not needed.</source>
      <translation>无需使用。</translation>
    </message>
    <message>
      <source>It is the height of the geometry.</source>
      <translation>这是几何图形的高程。</translation>
    </message>
    <message>
      <source>It looks like a level, depth or size, but of what is not clear.</source>
      <translation>看似标高、埋深或尺寸，但不清楚所指对象。</translation>
    </message>
    <message>
      <source>It overlaps the next vertical curve or VPI by {distance:,.3f} m.</source>
      <translation>它与下一条竖曲线或下一个变坡点重叠 {distance:,.3f} m。</translation>
    </message>
    <message>
      <source>It reaches far past the VPI beside it.</source>
      <translation>它远远超出了相邻的变坡点。</translation>
    </message>
    <message>
      <source>It saves {amount} {currency} a year ({share:.1%}) against the given profile.</source>
      <translation>与给定纵断面相比，每年节省 {amount} {currency}（{share:.1%}）。</translation>
    </message>
    <message>
      <source>It starts {distance:,.3f} m from the end of the element before it.</source>
      <translation>其起点与前一元素的终点相距 {distance:,.3f} m。</translation>
    </message>
    <message>
      <source>It tells the tracks apart.</source>
      <translation>它用于区分各股轨道。</translation>
    </message>
    <message>
      <source>It turns by more than a full circle.</source>
      <translation>其转角超过一整圈。</translation>
    </message>
    <message>
      <source>Item</source>
      <translation>项目</translation>
    </message>
    <message>
      <source>Item ({currency})</source>
      <translation>项目 ({currency})</translation>
    </message>
    <message>
      <source>Its curves need more than the limit of {count:,} vertices.</source>
      <translation>其曲线所需的顶点数超过上限 {count:,}。</translation>
    </message>
    <message>
      <source>Its ending chooses the format: .pdf, .svg, .png or .dxf for the sheets of the longitudinal section, .xlsx for a workbook, .xml for LandXML 1.2, .ifc for IFC 4.3, .csv for a setting-out table.</source>
      <translation>扩展名决定格式：.pdf、.svg、.png 或 .dxf 为纵断面图纸，.xlsx 为工作簿，.xml 为 LandXML 1.2，.ifc 为 IFC 4.3，.csv 为放样表。</translation>
    </message>
    <message>
      <source>Its heading is not understood, but its values look like this.</source>
      <translation>无法识别其表头，但其数值与此相符。</translation>
    </message>
    <message>
      <source>Its heading says so, and its values give the unit.</source>
      <translation>依据表头，单位由数值判定。</translation>
    </message>
    <message>
      <source>Its heading says so, and {field} gives the unit.</source>
      <translation>依据表头，单位取自 {field}。</translation>
    </message>
    <message>
      <source>Its heading says so.</source>
      <translation>依据表头。</translation>
    </message>
    <message>
      <source>Its heading says which way it counts.</source>
      <translation>其标题说明了坐标轴的方向。</translation>
    </message>
    <message>
      <source>Its name, or its number from 1. Left empty for a file with several, the error lists them.</source>
      <translation>线路的名称或序号（从 1 起）。文件中有多条线路而此项留空时，错误信息会将它们列出。</translation>
    </message>
    <message>
      <source>Its name, or its number from 1. Needed only if the alignment has several design profiles.</source>
      <translation>纵断面的名称或序号（从 1 起）。仅当线路有多个设计纵断面时才需填写。</translation>
    </message>
    <message>
      <source>Its points miss its length, radius or rot by {distance:,.3f} m.</source>
      <translation>其坐标点与长度、半径或 rot 不符，相差 {distance:,.3f} m。</translation>
    </message>
    <message>
      <source>Its radius is 0.</source>
      <translation>其半径为 0。</translation>
    </message>
    <message>
      <source>Its station occurs twice, before and after a station equation. Export the profile with internal stations.</source>
      <translation>其桩号在断链前后各出现一次。请按连续里程（内部桩号）导出纵断面。</translation>
    </message>
    <message>
      <source>Its stations are read with the station equations applied, since only so they fit.</source>
      <translation>其桩号已按计入断链的方式读取，因为只有这样才与线路吻合。</translation>
    </message>
    <message>
      <source>Its texts tell the stations apart.</source>
      <translation>其文字能区分各车站。</translation>
    </message>
    <message>
      <source>Its values are not levels or depths.</source>
      <translation>其值不是标高或埋深。</translation>
    </message>
    <message>
      <source>Its values are the ground's, so they are levels of manhole covers.</source>
      <translation>其数值与地面一致，因此是井盖标高。</translation>
    </message>
    <message>
      <source>Its values fall downwards.</source>
      <translation>其数值向下递减。</translation>
    </message>
    <message>
      <source>Its values fall where those of {field} grow, or the reverse.</source>
      <translation>其数值与 {field} 的增减方向相反。</translation>
    </message>
    <message>
      <source>Its values fit the ground only as {readings}, and were taken so.</source>
      <translation>其数值只有作为{readings}才与地面相符，已按此处理。</translation>
    </message>
    <message>
      <source>Its values grow downwards.</source>
      <translation>其数值向下递增。</translation>
    </message>
    <message>
      <source>Its values match those of the other table.</source>
      <translation>其值与另一张表相匹配。</translation>
    </message>
    <message>
      <source>Its values may be {readings}, so the zones cover each.</source>
      <translation>其数值可能是{readings}，避让区已涵盖各种读法。</translation>
    </message>
    <message>
      <source>Its values name the nodes.</source>
      <translation>其值为节点编号。</translation>
    </message>
    <message>
      <source>Its values repeat the ground.</source>
      <translation>其数值只是重复地面标高。</translation>
    </message>
    <message>
      <source>Join strata between holes up to (m)</source>
      <translation>孔间地层连接的最大距离 (m)</translation>
    </message>
    <message>
      <source>Kept, on the grid</source>
      <translation>采纳（网格上）</translation>
    </message>
    <message>
      <source>Kept, refined off the grid</source>
      <translation>采纳（脱离网格精调）</translation>
    </message>
    <message>
      <source>Key</source>
      <translation>参数名</translation>
    </message>
    <message>
      <source>Keys of [train] that differ for this service.</source>
      <translation>本停站方案中与 [train] 取值不同的参数。</translation>
    </message>
    <message>
      <source>Kind</source>
      <translation>类型</translation>
    </message>
    <message>
      <source>Kinds of structure that may occur.</source>
      <translation>允许采用的敷设方式。</translation>
    </message>
    <message>
      <source>Known names: {names}.</source>
      <translation>可用的名称：{names}。</translation>
    </message>
    <message>
      <source>Land</source>
      <translation>用地</translation>
    </message>
    <message>
      <source>Land prices</source>
      <translation>地价</translation>
    </message>
    <message>
      <source>Land that a concourse on the street takes.</source>
      <translation>地面站厅的占地面积。</translation>
    </message>
    <message>
      <source>Land, per square metre, where no layer gives a price.</source>
      <translation>用地，每平方米单价，用于图层未给出地价的地段。</translation>
    </message>
    <message>
      <source>LandXML 1.2 has no such element here, so it is not supported.</source>
      <translation>LandXML 1.2 在此处没有这种元素，故不支持。</translation>
    </message>
    <message>
      <source>LandXML file</source>
      <translation>LandXML 文件</translation>
    </message>
    <message>
      <source>Language of messages and reports, such as en or zh. Default: the locale's.</source>
      <translation>消息和报告的语言，如 en 或 zh。默认：跟随系统区域设置。</translation>
    </message>
    <message>
      <source>Latitude (°)</source>
      <translation>纬度（°）</translation>
    </message>
    <message>
      <source>Layer</source>
      <translation>图层</translation>
    </message>
    <message>
      <source>Least and greatest depth of the rail in a box. A station in cut ends at the least.</source>
      <translation>明挖车站轨面的最小和最大埋深。路堑车站止于最小值。</translation>
    </message>
    <message>
      <source>Least and greatest depth of the rail in cut-and-cover. Open cut ends at the least.</source>
      <translation>明挖隧道轨面的最小和最大埋深。路堑止于最小值。</translation>
    </message>
    <message>
      <source>Least annual total</source>
      <translation>年总成本最低</translation>
    </message>
    <message>
      <source>Least change of gradient that gets a curve.</source>
      <translation>须设置竖曲线的最小坡度代数差。</translation>
    </message>
    <message>
      <source>Least construction cost</source>
      <translation>建设成本最低</translation>
    </message>
    <message>
      <source>Least depth of a pipe where unknown (m)</source>
      <translation>管线标高未知时的最小埋深 (m)</translation>
    </message>
    <message>
      <source>Least depth of a tunnel (m)</source>
      <translation>隧道最小埋深 (m)</translation>
    </message>
    <message>
      <source>Least depth of the rail at a shaft.</source>
      <translation>风井处轨面的最小埋深。</translation>
    </message>
    <message>
      <source>Least depth of the rail in a mined station.</source>
      <translation>暗挖车站轨面的最小埋深。</translation>
    </message>
    <message>
      <source>Least estimated radius (m)</source>
      <translation>估算半径的下限 (m)</translation>
    </message>
    <message>
      <source>Least gradient (‰)</source>
      <translation>最小坡度 (‰)</translation>
    </message>
    <message>
      <source>Least gradient away from platforms, for drainage.</source>
      <translation>站台以外的最小坡度，用于排水。</translation>
    </message>
    <message>
      <source>Least height of a station on viaduct, and greatest of one on an embankment.</source>
      <translation>高架车站的最小高度，也是路堤车站的最大高度。</translation>
    </message>
    <message>
      <source>Least traction energy</source>
      <translation>牵引能耗最低</translation>
    </message>
    <message>
      <source>Leave out far stations</source>
      <translation>略去远离线路的车站</translation>
    </message>
    <message>
      <source>Leave out the profile</source>
      <translation>不导入纵断面</translation>
    </message>
    <message>
      <source>Legend code</source>
      <translation>图例代号</translation>
    </message>
    <message>
      <source>Length (m)</source>
      <translation>长度 (m)</translation>
    </message>
    <message>
      <source>Length of a bridge span.</source>
      <translation>桥梁跨径。</translation>
    </message>
    <message>
      <source>Length of a station's body, if its platform is no longer.</source>
      <translation>车站主体的长度，站台更长时取站台长度。</translation>
    </message>
    <message>
      <source>Length; 0 is a point mass.</source>
      <translation>列车长度；0 表示按单质点计算。</translation>
    </message>
    <message>
      <source>Level (m)</source>
      <translation>标高 (m)</translation>
    </message>
    <message>
      <source>Level and structure controls</source>
      <translation>标高与敷设方式控制条件</translation>
    </message>
    <message>
      <source>Level of the bottom (m)</source>
      <translation>底面标高 (m)</translation>
    </message>
    <message>
      <source>Level of the top (m)</source>
      <translation>顶面标高 (m)</translation>
    </message>
    <message>
      <source>Level or depth at the pipe's first vertex, or of the whole pipe. 0 is unknown.</source>
      <translation>管线第一个顶点处或整条管线的标高或埋深。0 表示未知。</translation>
    </message>
    <message>
      <source>Level or depth at the pipe's last vertex. 0 is unknown.</source>
      <translation>管线最后一个顶点处的标高或埋深。0 表示未知。</translation>
    </message>
    <message>
      <source>Level or depth of the bottom.</source>
      <translation>底部的标高或埋深。</translation>
    </message>
    <message>
      <source>Level or depth of the top. Where there is none, the obstacle reaches the ground.</source>
      <translation>顶部的标高或埋深。缺失时，障碍物向上延伸至地面。</translation>
    </message>
    <message>
      <source>Levels</source>
      <translation>标高</translation>
    </message>
    <message>
      <source>Levels (m)</source>
      <translation>标高 (m)</translation>
    </message>
    <message>
      <source>Levels and clearances</source>
      <translation>标高与净距</translation>
    </message>
    <message>
      <source>Levels must be on the datum of the DEM. If they are, say how to read them: {read_as}.</source>
      <translation>标高必须与 DEM 采用同一高程基准。若基准相同，请说明读法：{read_as}。</translation>
    </message>
    <message>
      <source>Life (years)</source>
      <translation>使用年限（年）</translation>
    </message>
    <message>
      <source>Limit</source>
      <translation>限值</translation>
    </message>
    <message>
      <source>Limit along a platform that a train passes.</source>
      <translation>列车不停站通过站台时的限速。</translation>
    </message>
    <message>
      <source>Line</source>
      <translation>线路</translation>
    </message>
    <message>
      <source>Line passes</source>
      <translation>线路通过方式</translation>
    </message>
    <message>
      <source>Line speed (km/h)</source>
      <translation>线路最高速度 (km/h)</translation>
    </message>
    <message>
      <source>Lines with a diameter, and with levels, depths or Z. Usual field names are found.</source>
      <translation>带有管径，以及标高、埋深或 Z 值的线。常用字段名可自动识别。</translation>
    </message>
    <message>
      <source>Load the example</source>
      <translation>加载示例</translation>
    </message>
    <message>
      <source>Load…</source>
      <translation>载入…</translation>
    </message>
    <message>
      <source>Lock</source>
      <translation>锁定</translation>
    </message>
    <message>
      <source>Locked</source>
      <translation>锁定</translation>
    </message>
    <message>
      <source>Longest hole in the DEM (m)</source>
      <translation>DEM 允许的最长空缺 (m)</translation>
    </message>
    <message>
      <source>Longitude (°)</source>
      <translation>经度（°）</translation>
    </message>
    <message>
      <source>Longitudinal section</source>
      <translation>纵断面图</translation>
    </message>
    <message>
      <source>Looking for the constraints that bind</source>
      <translation>正在查找起控制作用的约束</translation>
    </message>
    <message>
      <source>Low point in the open at {chainage:,.0f} m, level {level:.2f} m.</source>
      <translation>露天段最低点位于里程 {chainage:,.0f} m，标高 {level:.2f} m。</translation>
    </message>
    <message>
      <source>Low point in tunnel at {chainage:,.0f} m, level {level:.2f} m: a sump.</source>
      <translation>隧道内最低点位于里程 {chainage:,.0f} m，标高 {level:.2f} m：须设排水泵房。</translation>
    </message>
    <message>
      <source>Lower geometry.max_gradient_permille, or check the train's forces.</source>
      <translation>请减小 geometry.max_gradient_permille，或核对列车的牵引力和制动力。</translation>
    </message>
    <message>
      <source>Made with Metro Profile {version}.</source>
      <translation>由 Metro Profile {version} 生成。</translation>
    </message>
    <message>
      <source>Manholes or survey points</source>
      <translation>检查井或物探点</translation>
    </message>
    <message>
      <source>Margin from restricted zones (m)</source>
      <translation>与避让区的安全净距 (m)</translation>
    </message>
    <message>
      <source>Mass, loaded.</source>
      <translation>列车质量（含载荷）。</translation>
    </message>
    <message>
      <source>Match line {place}, see sheet {number}</source>
      <translation>接图线 {place}，接第 {number} 张</translation>
    </message>
    <message>
      <source>May be diverted, at a price</source>
      <translation>可付费迁改</translation>
    </message>
    <message>
      <source>May be dug through from above</source>
      <translation>可自上而下挖穿</translation>
    </message>
    <message>
      <source>Meaning</source>
      <translation>含义</translation>
    </message>
    <message>
      <source>Meaning of the codes</source>
      <translation>代号含义</translation>
    </message>
    <message>
      <source>Message</source>
      <translation>说明</translation>
    </message>
    <message>
      <source>Method</source>
      <translation>工法</translation>
    </message>
    <message>
      <source>Methods</source>
      <translation>工法分段</translation>
    </message>
    <message>
      <source>Methods that may occur. If it names neither mined nor box, a tunnel may have both.</source>
      <translation>允许采用的工法。若既未列出 mined 也未列出 box，则隧道可采用这两种车站。</translation>
    </message>
    <message>
      <source>Metres</source>
      <translation>米</translation>
    </message>
    <message>
      <source>Metres. Z: level; R, T, E: radius, tangent and offset of a curve.</source>
      <translation>单位为米。Z：标高；R、T、E：竖曲线半径、切线长和外矢距。</translation>
    </message>
    <message>
      <source>Metro Profile design file. A key that is left out takes the preset's value.</source>
      <translation>Metro Profile 设计参数文件。未列出的参数取预设值。</translation>
    </message>
    <message>
      <source>Metro Profile needs Python {needed} or later, and this QGIS runs on Python {found}. Install a newer QGIS. On Linux, QGIS uses the system's Python, so upgrade the system or take QGIS from conda-forge or Flathub.</source>
      <translation>Metro Profile 需要 Python {needed} 或更高版本，而当前 QGIS 使用的是 Python {found}。请安装更新的 QGIS。在 Linux 上 QGIS 使用系统的 Python，因此请升级系统，或从 conda-forge 或 Flathub 安装 QGIS。</translation>
    </message>
    <message>
      <source>Metro Profile needs these Python packages: {packages}.</source>
      <translation>Metro Profile 需要以下 Python 包：{packages}。</translation>
    </message>
    <message>
      <source>Millimetres</source>
      <translation>毫米</translation>
    </message>
    <message>
      <source>Million {currency}</source>
      <translation>百万 {currency}</translation>
    </message>
    <message>
      <source>Million {currency} a year: {annual_total} = construction {annual_construction} + energy {annual_energy}</source>
      <translation>年成本（百万 {currency}）：{annual_total} = 建设 {annual_construction} + 能耗 {annual_energy}</translation>
    </message>
    <message>
      <source>Millions a year that the line would save without it</source>
      <translation>若无此避让区，每年可节省的费用（百万）</translation>
    </message>
    <message>
      <source>Millions of capital, for diverting it or building through it</source>
      <translation>迁改或穿过它的建设费（百万）</translation>
    </message>
    <message>
      <source>Missing: {name}</source>
      <translation>缺失：{name}</translation>
    </message>
    <message>
      <source>Models</source>
      <translation>模型</translation>
    </message>
    <message>
      <source>More boreholes</source>
      <translation>更多钻孔</translation>
    </message>
    <message>
      <source>More manholes or survey points</source>
      <translation>更多检查井或物探点</translation>
    </message>
    <message>
      <source>More obstacles</source>
      <translation>更多障碍物</translation>
    </message>
    <message>
      <source>More pipelines</source>
      <translation>更多管线</translation>
    </message>
    <message>
      <source>More rivers, roads, railways and buildings</source>
      <translation>更多河流、道路、铁路和建筑物</translation>
    </message>
    <message>
      <source>More strata</source>
      <translation>更多地层</translation>
    </message>
    <message>
      <source>More tiles of the DEM</source>
      <translation>DEM 的其他图幅</translation>
    </message>
    <message>
      <source>Must stay untouched</source>
      <translation>不得触动</translation>
    </message>
    <message>
      <source>N</source>
      <translation>北</translation>
    </message>
    <message>
      <source>Name</source>
      <translation>名称</translation>
    </message>
    <message>
      <source>Name of the service.</source>
      <translation>停站方案的名称。</translation>
    </message>
    <message>
      <source>Names each pipe's zones.</source>
      <translation>用于为各管线的避让区命名。</translation>
    </message>
    <message>
      <source>Names left out for lack of room: {count}.</source>
      <translation>因图面不足未标注的名称：{count} 个。</translation>
    </message>
    <message>
      <source>Neighbouring holes that both show a stratum are joined. Empty: at any distance.</source>
      <translation>相邻钻孔均揭露同一地层时，将其连接起来。留空：不限距离。</translation>
    </message>
    <message>
      <source>New study</source>
      <translation>新建方案</translation>
    </message>
    <message>
      <source>New zone</source>
      <translation>新避让区</translation>
    </message>
    <message>
      <source>No allowed method can build station {name}: the rail is {value:+.2f} m from the mean ground against a limit of {limit:+g} m.</source>
      <translation>没有允许的工法可以修建车站 {name}：轨面距平均地面 {value:+.2f} m，限值为 {limit:+g} m。</translation>
    </message>
    <message>
      <source>No input file has changed.</source>
      <translation>输入文件均无变化。</translation>
    </message>
    <message>
      <source>No profile</source>
      <translation>无可行纵断面</translation>
    </message>
    <message>
      <source>No profile can satisfy the rules {place}.</source>
      <translation>不存在满足规则的纵断面：{place}。</translation>
    </message>
    <message>
      <source>No profile can satisfy the rules {place}. No allowed method can build there at any level, because of {cause}.</source>
      <translation>{place}没有纵断面能满足规则。由于{cause}，该处在任何标高都没有允许的工法可用。</translation>
    </message>
    <message>
      <source>No profile was found that keeps the running times. On the quickest one:</source>
      <translation>未找到满足运行时间的纵断面。在运行最快的纵断面上：</translation>
    </message>
    <message>
      <source>No profile was found {place}. The search could not keep all of these there: {causes}. Relax one of them. If they only just conflict, a smaller search.step_m may find a way.</source>
      <translation>未找到可行的纵断面：{place}。搜索无法在该处同时满足以下条件：{causes}。请放宽其中一项。若冲突很小，减小 search.step_m 或许能找到方案。</translation>
    </message>
    <message>
      <source>No rule is broken.</source>
      <translation>无违规项。</translation>
    </message>
    <message>
      <source>No slope follows the last VPI.</source>
      <translation>最后一个变坡点之后没有坡段。</translation>
    </message>
    <message>
      <source>No standard or paper gives the values that are marked as assumed.</source>
      <translation>标为假定值的参数没有规范或论文依据。</translation>
    </message>
    <message>
      <source>No stratum is named to be avoided, so {layer} makes no zones. Set AVOID_CODES or AVOID_WORDS. The codes near the line are: {codes}.</source>
      <translation>未指定须避让的地层，因此 {layer} 不生成避让区。请设置“须避让的地层（按代号）”（AVOID_CODES）或“须避让的地层（按关键词）”（AVOID_WORDS）。线路附近的地层代号有：{codes}。</translation>
    </message>
    <message>
      <source>No train runs</source>
      <translation>列车无法运行</translation>
    </message>
    <message>
      <source>No train runs on the given profile, so only construction can be compared.</source>
      <translation>列车无法在给定纵断面上运行，因此只能比较建设成本。</translation>
    </message>
    <message>
      <source>Northing</source>
      <translation>北坐标</translation>
    </message>
    <message>
      <source>Not given: {inputs}.</source>
      <translation>未提供：{inputs}。</translation>
    </message>
    <message>
      <source>Not imported, as they do not shape the line or its profile: {elements}.</source>
      <translation>以下内容不影响线路平面和纵断面，未导入：{elements}。</translation>
    </message>
    <message>
      <source>Note</source>
      <translation>提示</translation>
    </message>
    <message>
      <source>Notes</source>
      <translation>提示</translation>
    </message>
    <message>
      <source>Nothing can change from {start:,.0f} to {end:,.0f} m: the vertical curves that reach beyond the stretch fill it. Choose a longer one.</source>
      <translation>{start:,.0f} 至 {end:,.0f} m 之间无法改动：伸出该区段的竖曲线已将其占满。请选择更长的区段。</translation>
    </message>
    <message>
      <source>Nothing in {layer} matches the filter {condition}. Its fields are: {fields}.</source>
      <translation>{layer} 中没有符合筛选条件 {condition} 的内容。其字段为：{fields}。</translation>
    </message>
    <message>
      <source>Nothing was saved. Add --output FILE to keep the result.</source>
      <translation>未保存任何内容。如需保留结果，请加上 --output FILE。</translation>
    </message>
    <message>
      <source>Number of profiles</source>
      <translation>纵断面数量</translation>
    </message>
    <message>
      <source>Number of zones</source>
      <translation>避让区数量</translation>
    </message>
    <message>
      <source>OK</source>
      <translation>确定</translation>
    </message>
    <message>
      <source>OUTPUT must end in one of: {endings}.</source>
      <translation>OUTPUT 的扩展名必须是以下之一：{endings}。</translation>
    </message>
    <message>
      <source>Objective</source>
      <translation>优化目标</translation>
    </message>
    <message>
      <source>Obstacle bottom field</source>
      <translation>障碍物底部字段</translation>
    </message>
    <message>
      <source>Obstacle top field</source>
      <translation>障碍物顶部字段</translation>
    </message>
    <message>
      <source>Obstacles</source>
      <translation>障碍物</translation>
    </message>
    <message>
      <source>Of that length, {flat:,.0f} m is platform ({names}), so the rest would need {gradient:g}‰.</source>
      <translation>其中 {flat:,.0f} m 为站台（{names}），因此其余地段的坡度须达到 {gradient:g}‰。</translation>
    </message>
    <message>
      <source>Of the slope after this VPI</source>
      <translation>指该变坡点之后的坡段</translation>
    </message>
    <message>
      <source>Of the {count} profiles asked for, {found} were found that differ in a decision.</source>
      <translation>要求 {count} 个纵断面，找到 {found} 个决策不同的方案。</translation>
    </message>
    <message>
      <source>One HTML file that needs no network.</source>
      <translation>单个 HTML 文件，无需联网。</translation>
    </message>
    <message>
      <source>One feature for each arc and transition, for CURVES.</source>
      <translation>每段圆曲线和缓和曲线一个要素，可用作 CURVES。</translation>
    </message>
    <message>
      <source>One support for each whole span.</source>
      <translation>每个桥墩的费用，每一整跨计一个。</translation>
    </message>
    <message>
      <source>Only needed for a route: the stations that ROUTE_FROM and ROUTE_TO name.</source>
      <translation>仅在确定路径时需要：ROUTE_FROM 和 ROUTE_TO 所指的车站。</translation>
    </message>
    <message>
      <source>Only the layer {name}, as .gpkg or .csv.</source>
      <translation>仅输出图层 {name}，格式为 .gpkg 或 .csv。</translation>
    </message>
    <message>
      <source>Only this sheet</source>
      <translation>仅导出此张</translation>
    </message>
    <message>
      <source>Open a file…</source>
      <translation>打开文件…</translation>
    </message>
    <message>
      <source>Open a result</source>
      <translation>打开结果</translation>
    </message>
    <message>
      <source>Open a result from a GeoPackage…</source>
      <translation>从 GeoPackage 打开结果…</translation>
    </message>
    <message>
      <source>Optimize again</source>
      <translation>重新优化</translation>
    </message>
    <message>
      <source>Optimize against an existing profile</source>
      <translation>对照既有纵断面优化</translation>
    </message>
    <message>
      <source>Optimize profile</source>
      <translation>优化纵断面</translation>
    </message>
    <message>
      <source>Optimize profile…</source>
      <translation>优化纵断面…</translation>
    </message>
    <message>
      <source>Optimizes the profile, then searches again without each zone, crossing and control that binds, and with each limit eased by a step. It tells which sewer is worth moving, and which borehole is worth drilling.</source>
      <translation>先优化纵断面，再逐一取消起控制作用的避让区、交叉物和控制条件，并将各项限值放宽一级，重新搜索。由此可知哪条污水管值得迁改，哪里值得补充钻孔。</translation>
    </message>
    <message>
      <source>Options</source>
      <translation>选项</translation>
    </message>
    <message>
      <source>Other strata</source>
      <translation>其他地层</translation>
    </message>
    <message>
      <source>Outputs</source>
      <translation>输出</translation>
    </message>
    <message>
      <source>Overrules how columns are read, with semicolons between the statements: pipelines.elevation=ground; pipelines.SIZE=diameter in; strata.id=ignore</source>
      <translation>改写各列的读法，各条之间用分号分隔：pipelines.elevation=ground; pipelines.SIZE=diameter in; strata.id=ignore</translation>
    </message>
    <message>
      <source>Own cost of diversion</source>
      <translation>单独指定的迁改费</translation>
    </message>
    <message>
      <source>Own margin (m)</source>
      <translation>指定净距 (m)</translation>
    </message>
    <message>
      <source>PIPE_NODES needs PIPELINES, which says how the nodes are joined.</source>
      <translation>PIPE_NODES 需要 PIPELINES 来说明节点的连接关系。</translation>
    </message>
    <message>
      <source>Packages that pip put in {folder} may be hiding those of QGIS.</source>
      <translation>pip 安装在 {folder} 中的包可能遮蔽了 QGIS 自带的包。</translation>
    </message>
    <message>
      <source>Paid</source>
      <translation>付费</translation>
    </message>
    <message>
      <source>Paper</source>
      <translation>图幅</translation>
    </message>
    <message>
      <source>Part of</source>
      <translation>所属对象</translation>
    </message>
    <message>
      <source>Parts this near are joined. A line whose ends are this near is a circle line.</source>
      <translation>间隔不超过此值的线段会被连接。两端间隔不超过此值的线路视为环线。</translation>
    </message>
    <message>
      <source>Passes</source>
      <translation>通过方式</translation>
    </message>
    <message>
      <source>Per year: 0.05 is 5 percent.</source>
      <translation>年利率：0.05 即 5%。</translation>
    </message>
    <message>
      <source>Phase</source>
      <translation>工况</translation>
    </message>
    <message>
      <source>Piles, basements or other tunnels: polygons, or points and lines with a diameter. Fields: the levels top and bottom, or top_depth and bottom_depth.</source>
      <translation>桩基、地下室或其他隧道：面，或带直径的点和线。字段：顶、底标高 top 和 bottom，或顶、底埋深 top_depth 和 bottom_depth。</translation>
    </message>
    <message>
      <source>Pin a level</source>
      <translation>固定标高</translation>
    </message>
    <message>
      <source>Pin a level…</source>
      <translation>固定标高…</translation>
    </message>
    <message>
      <source>Pin at {chainage}</source>
      <translation>{chainage} 处的固定标高</translation>
    </message>
    <message>
      <source>Pin the rail here…</source>
      <translation>在此固定轨面标高…</translation>
    </message>
    <message>
      <source>Pipe diameter field</source>
      <translation>管径字段</translation>
    </message>
    <message>
      <source>Pipe level field</source>
      <translation>管线标高字段</translation>
    </message>
    <message>
      <source>Pipe level field at its end</source>
      <translation>管线终点标高字段</translation>
    </message>
    <message>
      <source>Pipe levels are</source>
      <translation>管线标高数值的含义</translation>
    </message>
    <message>
      <source>Pipe name field</source>
      <translation>管线名称字段</translation>
    </message>
    <message>
      <source>Pipelines</source>
      <translation>管线</translation>
    </message>
    <message>
      <source>Pipes and obstacles</source>
      <translation>管线与障碍物</translation>
    </message>
    <message>
      <source>Pipes and obstacles that come this near to the centre line make zones.</source>
      <translation>与线路中线的距离在此范围内的管线和障碍物会生成避让区。</translation>
    </message>
    <message>
      <source>Place</source>
      <translation>位置</translation>
    </message>
    <message>
      <source>Plan</source>
      <translation>平面图</translation>
    </message>
    <message>
      <source>Platform</source>
      <translation>站台</translation>
    </message>
    <message>
      <source>Platform length (m)</source>
      <translation>站台长度 (m)</translation>
    </message>
    <message>
      <source>Platform length, unless a station has its own.</source>
      <translation>站台长度，车站单独指定的除外。</translation>
    </message>
    <message>
      <source>Platform {name} has a gradient of {value:.2f}‰; the nearest allowed is {limit:g}‰.</source>
      <translation>{name} 的站台坡度为 {value:.2f}‰，最接近的允许值为 {limit:g}‰。</translation>
    </message>
    <message>
      <source>Platform {name} is partly {lower} and partly {upper}. The station is priced by the structure at its centre.</source>
      <translation>{name} 的站台一部分为{lower}敷设，一部分为{upper}敷设。车站按站中心处的敷设方式计价。</translation>
    </message>
    <message>
      <source>Point</source>
      <translation>点名</translation>
    </message>
    <message>
      <source>Points at the station centres, or a table with chainage. Fields: name, and optionally rail_min, rail_max, structure and platform_length.</source>
      <translation>车站中心点，或含 chainage（里程）的表。字段：name，可选 rail_min、rail_max、structure 和 platform_length。</translation>
    </message>
    <message>
      <source>Points, lines that cross, polygons or a chainage table, with any of rail_min, rail_max and structure (underground, surface or elevated). Equal levels fix the rail. For a turnout: max_gradient_permille and no_curve.</source>
      <translation>点、相交的线、面或里程表，可含 rail_min、rail_max 和 structure（underground、surface 或 elevated）。两个标高相等即固定轨面。道岔可用 max_gradient_permille 和 no_curve。</translation>
    </message>
    <message>
      <source>Points, or a table with chainage. Fields: name, and optionally area.</source>
      <translation>点，或含 chainage（里程）的表。字段：name，可选 area。</translation>
    </message>
    <message>
      <source>Polygons, or a table with from and to. Fields underground, surface and elevated hold the price per square metre. Elsewhere the design's prices hold.</source>
      <translation>面，或含 from 和 to 的表。underground、surface 和 elevated 字段分别为地下、地面和高架敷设时每平方米的单价。其余地段采用设计参数中的单价。</translation>
    </message>
    <message>
      <source>Power drawn by auxiliaries while running.</source>
      <translation>运行时辅助设备的功率。</translation>
    </message>
    <message>
      <source>Preset</source>
      <translation>预设</translation>
    </message>
    <message>
      <source>Price for a metre</source>
      <translation>每延米加价</translation>
    </message>
    <message>
      <source>Price of a kWh</source>
      <translation>每 kWh 电价</translation>
    </message>
    <message>
      <source>Price of a mined station, as a multiple of a box's.</source>
      <translation>暗挖车站的造价，以明挖车站造价的倍数计。</translation>
    </message>
    <message>
      <source>Price of crossing (per m)</source>
      <translation>穿越费用/m</translation>
    </message>
    <message>
      <source>Price of electricity (per kWh)</source>
      <translation>电价（每 kWh）</translation>
    </message>
    <message>
      <source>Price of tunnel (per m)</source>
      <translation>隧道单价（每延米）</translation>
    </message>
    <message>
      <source>Price the constraints</source>
      <translation>计算约束代价</translation>
    </message>
    <message>
      <source>Priced stratum</source>
      <translation>计价地层</translation>
    </message>
    <message>
      <source>Prices</source>
      <translation>单价</translation>
    </message>
    <message>
      <source>Pricing {name}</source>
      <translation>正在计算 {name} 的代价</translation>
    </message>
    <message>
      <source>Print layout with the plan</source>
      <translation>带平面图的打印布局</translation>
    </message>
    <message>
      <source>Print only warnings and errors.</source>
      <translation>只显示警告和错误。</translation>
    </message>
    <message>
      <source>Profile</source>
      <translation>纵断面</translation>
    </message>
    <message>
      <source>Profile (VPIs)</source>
      <translation>纵断面（变坡点）</translation>
    </message>
    <message>
      <source>Profile of {length:,.0f} m with {vpis} VPIs: {underground:,.0f} m underground, {surface:,.0f} m at the surface, {elevated:,.0f} m elevated.</source>
      <translation>纵断面全长 {length:,.0f} m，共 {vpis} 个变坡点：地下段 {underground:,.0f} m，地面段 {surface:,.0f} m，高架段 {elevated:,.0f} m。</translation>
    </message>
    <message>
      <source>Profile to import</source>
      <translation>要导入的纵断面</translation>
    </message>
    <message>
      <source>Project</source>
      <translation>工程名称</translation>
    </message>
    <message>
      <source>Put a value that has spaces in quotes, after its flag.</source>
      <translation>含空格的值请加引号，并写在相应选项之后。</translation>
    </message>
    <message>
      <source>Put the selected VPI, and each that is dragged, on round figures</source>
      <translation>将选中的和拖动的变坡点取整</translation>
    </message>
    <message>
      <source>Putting a ditch in a culvert.</source>
      <translation>将一条沟渠改为涵洞。</translation>
    </message>
    <message>
      <source>QGIS reads {seen} rows from {file}, which has {rows}, or reads other values. The layer is used as its attribute table shows it: check that nothing is missing.</source>
      <translation>{file} 有 {rows} 行，QGIS 从中读到 {seen} 行；两者的行数或数值不一致。现按属性表显示的内容使用该图层，请检查有无遗漏。</translation>
    </message>
    <message>
      <source>Quantities</source>
      <translation>工程量</translation>
    </message>
    <message>
      <source>Quantity</source>
      <translation>数量</translation>
    </message>
    <message>
      <source>RANGE_FROM and RANGE_TO need PROFILE, the track to rework.</source>
      <translation>RANGE_FROM 和 RANGE_TO 需要 PROFILE，即要重新设计的纵断面。</translation>
    </message>
    <message>
      <source>READ_AS cannot take “{statement}”. {cause}</source>
      <translation>READ_AS 无法接受“{statement}”。{cause}</translation>
    </message>
    <message>
      <source>ROUTE_FROM and ROUTE_TO must be two different stations.</source>
      <translation>ROUTE_FROM 和 ROUTE_TO 必须是两个不同的车站。</translation>
    </message>
    <message>
      <source>Radius (m)</source>
      <translation>半径 (m)</translation>
    </message>
    <message>
      <source>Radius at the end (m)</source>
      <translation>终点半径 (m)</translation>
    </message>
    <message>
      <source>Radius at the start (m)</source>
      <translation>起点半径 (m)</translation>
    </message>
    <message>
      <source>Radius of the vertical curve next to a platform, if less than the line's.</source>
      <translation>站台端部竖曲线的半径，小于区间半径时采用。</translation>
    </message>
    <message>
      <source>Radius of vertical curves (m)</source>
      <translation>竖曲线半径 (m)</translation>
    </message>
    <message>
      <source>Radius of vertical curves.</source>
      <translation>竖曲线半径。</translation>
    </message>
    <message>
      <source>Rail deeper than this may be in bored tunnel.</source>
      <translation>轨面埋深大于此值时可采用盾构隧道。</translation>
    </message>
    <message>
      <source>Rail higher than this may be on a bridge.</source>
      <translation>轨面高于此值时可采用桥梁。</translation>
    </message>
    <message>
      <source>Rail level (m)</source>
      <translation>轨面标高 (m)</translation>
    </message>
    <message>
      <source>Rail this near the ground is at grade.</source>
      <translation>轨面与地面高差在此范围内为地面线。</translation>
    </message>
    <message>
      <source>Rank</source>
      <translation>排序</translation>
    </message>
    <message>
      <source>Rate</source>
      <translation>单价</translation>
    </message>
    <message>
      <source>Reach of a stratum (m)</source>
      <translation>地层延伸距离 (m)</translation>
    </message>
    <message>
      <source>Read the inputs anew, and find the profile</source>
      <translation>重新读取输入数据并求解纵断面</translation>
    </message>
    <message>
      <source>Reading the file</source>
      <translation>正在读取文件</translation>
    </message>
    <message>
      <source>Reading the inputs</source>
      <translation>正在读取输入</translation>
    </message>
    <message>
      <source>Reading the inputs…</source>
      <translation>正在读取输入数据…</translation>
    </message>
    <message>
      <source>Readings</source>
      <translation>字段读法</translation>
    </message>
    <message>
      <source>Reads one alignment from a LandXML file: its line, its horizontal curves and its design profile, ready to evaluate, to run trains on, or to compare an optimized profile with.</source>
      <translation>从 LandXML 文件读取一条线路的中线、平曲线和设计纵断面，可直接用于评价、牵引计算，或与优化后的纵断面比较。</translation>
    </message>
    <message>
      <source>Reads the ground along the line, turns boreholes, pipelines and obstacles into restricted zones, and optimizes the profile around them.</source>
      <translation>读取沿线地面标高，将钻孔、管线和障碍物转换为避让区，再优化纵断面以避开它们。</translation>
    </message>
    <message>
      <source>Reads the ground level along the line, against chainage in true metres.</source>
      <translation>沿线路读取地面标高，里程以实际米数计。</translation>
    </message>
    <message>
      <source>Reads the holes and strata of an AGS 3 or AGS 4 file, with levels and depths in metres.</source>
      <translation>读取 AGS 3 或 AGS 4 文件中的钻孔和地层，标高和深度以米计。</translation>
    </message>
    <message>
      <source>Reads the input files of a study anew, also in a folder that was moved, and repeats its run with the same options, design and decisions about zones.</source>
      <translation>重新读取方案档案的输入文件（文件夹移动后也可），并以相同的选项、设计参数和避让区决定再次运行。</translation>
    </message>
    <message>
      <source>Ready restricted zones</source>
      <translation>已有的避让区</translation>
    </message>
    <message>
      <source>Reason</source>
      <translation>依据</translation>
    </message>
    <message>
      <source>Redo</source>
      <translation>重做</translation>
    </message>
    <message>
      <source>Refining off the grid</source>
      <translation>正在脱离网格精调</translation>
    </message>
    <message>
      <source>Rejected</source>
      <translation>舍弃</translation>
    </message>
    <message>
      <source>Rejected, above the scale</source>
      <translation>舍弃（超出纵轴上限）</translation>
    </message>
    <message>
      <source>Remove any NumPy that pip installed, and install the package again. On Debian and Ubuntu: {command}.</source>
      <translation>请卸载用 pip 安装的 NumPy，并重新安装该包。在 Debian 和 Ubuntu 上：{command}。</translation>
    </message>
    <message>
      <source>Remove the service</source>
      <translation>删除停站方案</translation>
    </message>
    <message>
      <source>Remove {name}</source>
      <translation>移除“{name}”</translation>
    </message>
    <message>
      <source>Repeat [[services]] for each service, such as express and local.</source>
      <translation>每种停站方案（如快车、慢车）各写一节 [[services]]。</translation>
    </message>
    <message>
      <source>Replace what you have set up under New study?</source>
      <translation>是否替换“新建方案”中已有的设置？</translation>
    </message>
    <message>
      <source>Report</source>
      <translation>报告</translation>
    </message>
    <message>
      <source>Required clearance (m)</source>
      <translation>要求净距 (m)</translation>
    </message>
    <message>
      <source>Restricted zone</source>
      <translation>避让区</translation>
    </message>
    <message>
      <source>Restricted zones</source>
      <translation>避让区</translation>
    </message>
    <message>
      <source>Restricted zones: {count}.</source>
      <translation>避让区：{count} 个。</translation>
    </message>
    <message>
      <source>Retaining wall, per square metre of its face.</source>
      <translation>挡土墙，按墙面每平方米计。</translation>
    </message>
    <message>
      <source>Reverse the line</source>
      <translation>线路反向</translation>
    </message>
    <message>
      <source>Review</source>
      <translation>审查</translation>
    </message>
    <message>
      <source>Revision</source>
      <translation>版次</translation>
    </message>
    <message>
      <source>Rework a stretch</source>
      <translation>局部重新优化</translation>
    </message>
    <message>
      <source>Rework a stretch…</source>
      <translation>局部重新优化…</translation>
    </message>
    <message>
      <source>Rework from chainage (m)</source>
      <translation>重新设计的起点里程 (m)</translation>
    </message>
    <message>
      <source>Rework to chainage (m)</source>
      <translation>重新设计的终点里程 (m)</translation>
    </message>
    <message>
      <source>Rivers, roads, railways and buildings</source>
      <translation>河流、道路、铁路和建筑物</translation>
    </message>
    <message>
      <source>Riverside example</source>
      <translation>Riverside 示例</translation>
    </message>
    <message>
      <source>Round</source>
      <translation>迭代轮次</translation>
    </message>
    <message>
      <source>Round figures cost {share:.2f}% of the total here. To save that, make geometry.round_chainage_m smaller.</source>
      <translation>此处取整使总费用增加 {share:.2f}%。若要节省，请减小 geometry.round_chainage_m。</translation>
    </message>
    <message>
      <source>Route from station</source>
      <translation>路径起点车站</translation>
    </message>
    <message>
      <source>Route to station</source>
      <translation>路径终点车站</translation>
    </message>
    <message>
      <source>Rule</source>
      <translation>规则</translation>
    </message>
    <message>
      <source>Rules that the compared profile breaks: {count}</source>
      <translation>对比纵断面违反的规则：{count} 条</translation>
    </message>
    <message>
      <source>Rules that the given profile breaks</source>
      <translation>给定纵断面的违规项</translation>
    </message>
    <message>
      <source>Rules that the given profile breaks: {count}.</source>
      <translation>给定纵断面违规 {count} 项。</translation>
    </message>
    <message>
      <source>Run</source>
      <translation>区间序号</translation>
    </message>
    <message>
      <source>Run a study again</source>
      <translation>重新运行方案档案</translation>
    </message>
    <message>
      <source>Run again</source>
      <translation>重新运行</translation>
    </message>
    <message>
      <source>Run per unit of height on each side of cut and fill.</source>
      <translation>挖方和填方两侧边坡的坡率（每单位高度的水平距离）。</translation>
    </message>
    <message>
      <source>Run the study</source>
      <translation>运行方案</translation>
    </message>
    <message>
      <source>Run trains</source>
      <translation>牵引计算</translation>
    </message>
    <message>
      <source>Running resistance a + b v + c v² for each kN of weight.</source>
      <translation>每 kN 车重的基本阻力 a + b v + c v²。</translation>
    </message>
    <message>
      <source>Running resistance of the whole train. It replaces davis_n_per_kn.</source>
      <translation>整列车的基本阻力。取代 davis_n_per_kn。</translation>
    </message>
    <message>
      <source>Running the trains</source>
      <translation>正在进行牵引计算</translation>
    </message>
    <message>
      <source>Running time (s)</source>
      <translation>运行时间 (s)</translation>
    </message>
    <message>
      <source>Running time over the shortest (%)</source>
      <translation>运行时间富余率 (%)</translation>
    </message>
    <message>
      <source>Running times not checked yet</source>
      <translation>尚未检查运行时间</translation>
    </message>
    <message>
      <source>Runs between stops</source>
      <translation>区间运行结果</translation>
    </message>
    <message>
      <source>Runs each service both ways on a given profile, and gives speed, time, force and energy along the line, with a table of energy against running time. It needs no DEM.</source>
      <translation>在给定纵断面上对各停站方案进行双向牵引计算，给出沿线的速度、时间、作用力和能耗，以及能耗与运行时间的关系表。无需 DEM。</translation>
    </message>
    <message>
      <source>SHEET is {number:g}, but the sheets are numbered from 1 to {count}.</source>
      <translation>SHEET 为 {number:g}，但图纸编号为 1 至 {count}。</translation>
    </message>
    <message>
      <source>STRATA needs BOREHOLES, which says where the holes are.</source>
      <translation>提供“钻孔地层”（STRATA）时还需要“钻孔”（BOREHOLES），以确定钻孔位置。</translation>
    </message>
    <message>
      <source>STRATA_PRICES cannot take “{text}”. Write each code or word with its price for a metre, as in RTD=20000, ALV=35000.</source>
      <translation>STRATA_PRICES 无法接受“{text}”。请写出每个代号或词语及其每米价格，例如 RTD=20000, ALV=35000。</translation>
    </message>
    <message>
      <source>STUDY holds the whole result, so leave these empty: {names}.</source>
      <translation>STUDY 已包含完整结果，请将以下参数留空：{names}。</translation>
    </message>
    <message>
      <source>Save</source>
      <translation>保存</translation>
    </message>
    <message>
      <source>Save a report…</source>
      <translation>保存报告…</translation>
    </message>
    <message>
      <source>Save as a GeoPackage…</source>
      <translation>保存为 GeoPackage…</translation>
    </message>
    <message>
      <source>Save as temporary layers</source>
      <translation>保存为临时图层</translation>
    </message>
    <message>
      <source>Saved {path}.</source>
      <translation>已保存 {path}。</translation>
    </message>
    <message>
      <source>Save…</source>
      <translation>保存…</translation>
    </message>
    <message>
      <source>Saving</source>
      <translation>节省额</translation>
    </message>
    <message>
      <source>Scale</source>
      <translation>比例尺</translation>
    </message>
    <message>
      <source>Search</source>
      <translation>搜索</translation>
    </message>
    <message>
      <source>Search again on the site as it was surveyed, keeping pins, locks and decisions</source>
      <translation>按已读取的场地重新搜索，保留固定标高、锁定和各项处置</translation>
    </message>
    <message>
      <source>Searching for alternatives</source>
      <translation>正在搜索比选方案</translation>
    </message>
    <message>
      <source>Searching the grid</source>
      <translation>正在搜索网格</translation>
    </message>
    <message>
      <source>Second geology code</source>
      <translation>第二地层代号</translation>
    </message>
    <message>
      <source>Selected features only</source>
      <translation>仅选中的要素</translation>
    </message>
    <message>
      <source>Service</source>
      <translation>停站方案</translation>
    </message>
    <message>
      <source>Service {name} cannot run from {origin} to {destination} in {limit:,.1f} s: the shortest time that its driving allows is {value:,.1f} s.</source>
      <translation>停站方案 {name} 无法在 {limit:,.1f} s 内从 {origin} 运行至 {destination}：按其操纵策略，最短需要 {value:,.1f} s。</translation>
    </message>
    <message>
      <source>Service {name} has {runs} runs, but running_time_s lists {count} times.</source>
      <translation>停站方案 {name} 有 {runs} 个停站区间，但 running_time_s 列出了 {count} 个时间。</translation>
    </message>
    <message>
      <source>Service {name} needs at least two stations to stop at.</source>
      <translation>停站方案 {name} 至少需要停靠两座车站。</translation>
    </message>
    <message>
      <source>Service {name} stops at {stop}, but no station has that name.</source>
      <translation>停站方案 {name} 停靠 {stop}，但没有该名称的车站。</translation>
    </message>
    <message>
      <source>Service: {name}</source>
      <translation>停站方案：{name}</translation>
    </message>
    <message>
      <source>Set up</source>
      <translation>设置</translation>
    </message>
    <message>
      <source>Set up and review a study</source>
      <translation>设置与审查方案</translation>
    </message>
    <message>
      <source>Setting-out</source>
      <translation>放样</translation>
    </message>
    <message>
      <source>Setting-out table</source>
      <translation>放样表</translation>
    </message>
    <message>
      <source>Severity</source>
      <translation>级别</translation>
    </message>
    <message>
      <source>Shaft</source>
      <translation>风井</translation>
    </message>
    <message>
      <source>Shaft levels</source>
      <translation>风井标高</translation>
    </message>
    <message>
      <source>Shaft {name} is {value:.2f} m deep; the least is {limit:g} m.</source>
      <translation>风井 {name} 的埋深为 {value:.2f} m，应不小于 {limit:g} m。</translation>
    </message>
    <message>
      <source>Shaft {shaft} goes down through zone {name}.</source>
      <translation>风井 {shaft} 向下穿过避让区 {name}。</translation>
    </message>
    <message>
      <source>Shaft {shaft} stands in crossing {name}.</source>
      <translation>风井 {shaft} 位于交叉物 {name} 之中。</translation>
    </message>
    <message>
      <source>Shaft, per square metre: [from depth in m, price].</source>
      <translation>风井，每平方米单价：[起始埋深 m, 单价]。</translation>
    </message>
    <message>
      <source>Shafts</source>
      <translation>风井</translation>
    </message>
    <message>
      <source>Share (%)</source>
      <translation>占比 (%)</translation>
    </message>
    <message>
      <source>Share of the braking work that is used again.</source>
      <translation>制动功中被再生利用的比例。</translation>
    </message>
    <message>
      <source>Share of the capital in each year</source>
      <translation>资金回收系数</translation>
    </message>
    <message>
      <source>Share of the energy drawn that reaches the wheel.</source>
      <translation>所取电能中传至轮周的比例。</translation>
    </message>
    <message>
      <source>Sheet</source>
      <translation>张次</translation>
    </message>
    <message>
      <source>Sheet {number}</source>
      <translation>第 {number} 张</translation>
    </message>
    <message>
      <source>Sheets</source>
      <translation>图纸</translation>
    </message>
    <message>
      <source>Sheets as DXF</source>
      <translation>图纸（DXF）</translation>
    </message>
    <message>
      <source>Sheets as PDF</source>
      <translation>图纸（PDF）</translation>
    </message>
    <message>
      <source>Sheets as PNG</source>
      <translation>图纸（PNG）</translation>
    </message>
    <message>
      <source>Sheets as SVG</source>
      <translation>图纸（SVG）</translation>
    </message>
    <message>
      <source>Sheets of {paper}: {count}. {scales}.</source>
      <translation>{paper} 图纸共 {count} 张。{scales}。</translation>
    </message>
    <message>
      <source>Shorter stretches of nodata are bridged with a warning, and longer ones are refused.</source>
      <translation>短于此值的无数据段会内插补齐并给出警告，更长的则报错。</translation>
    </message>
    <message>
      <source>Shortest slope (m)</source>
      <translation>最小坡段长度 (m)</translation>
    </message>
    <message>
      <source>Shortest slope away from platforms.</source>
      <translation>站台以外的最小坡段长度。</translation>
    </message>
    <message>
      <source>Shortest straight between two vertical curves.</source>
      <translation>相邻竖曲线间夹直线的最小长度。</translation>
    </message>
    <message>
      <source>Shortest time (s)</source>
      <translation>最短时间 (s)</translation>
    </message>
    <message>
      <source>Show the help of every flag.</source>
      <translation>显示全部选项的帮助。</translation>
    </message>
    <message>
      <source>Show the version.</source>
      <translation>显示版本号。</translation>
    </message>
    <message>
      <source>Show the whole line</source>
      <translation>显示全线</translation>
    </message>
    <message>
      <source>Show this help.</source>
      <translation>显示本帮助。</translation>
    </message>
    <message>
      <source>Site investigation data in AGS 3 or AGS 4.</source>
      <translation>AGS 3 或 AGS 4 格式的岩土勘察数据。</translation>
    </message>
    <message>
      <source>Size (m)</source>
      <translation>尺寸 (m)</translation>
    </message>
    <message>
      <source>Sketching other decisions</source>
      <translation>正在粗算其他决策</translation>
    </message>
    <message>
      <source>Smooth the ground over (m)</source>
      <translation>地面线平滑长度 (m)</translation>
    </message>
    <message>
      <source>Snap</source>
      <translation>取整</translation>
    </message>
    <message>
      <source>Source</source>
      <translation>来源</translation>
    </message>
    <message>
      <source>Spacing of the gradients that are tried.</source>
      <translation>候选坡度的间隔。</translation>
    </message>
    <message>
      <source>Spacing of the places where a VPI is tried.</source>
      <translation>候选变坡点位置的间距。</translation>
    </message>
    <message>
      <source>Spare (m)</source>
      <translation>余量 (m)</translation>
    </message>
    <message>
      <source>Spare clearance (m)</source>
      <translation>净距余量 (m)</translation>
    </message>
    <message>
      <source>Speed (km/h)</source>
      <translation>速度 (km/h)</translation>
    </message>
    <message>
      <source>Speed limit</source>
      <translation>限速</translation>
    </message>
    <message>
      <source>Speed limit (km/h)</source>
      <translation>限速 (km/h)</translation>
    </message>
    <message>
      <source>Speed limit of the line.</source>
      <translation>线路限速。</translation>
    </message>
    <message>
      <source>Speed limits</source>
      <translation>限速</translation>
    </message>
    <message>
      <source>Speed, time, force and energy against chainage</source>
      <translation>速度、时间、作用力和能耗随里程的变化</translation>
    </message>
    <message>
      <source>Speeds</source>
      <translation>速度</translation>
    </message>
    <message>
      <source>Start chainage (m)</source>
      <translation>起点里程 (m)</translation>
    </message>
    <message>
      <source>Station</source>
      <translation>车站</translation>
    </message>
    <message>
      <source>Station ahead (m)</source>
      <translation>断后桩号 (m)</translation>
    </message>
    <message>
      <source>Station back (m)</source>
      <translation>断前桩号 (m)</translation>
    </message>
    <message>
      <source>Station equations</source>
      <translation>断链</translation>
    </message>
    <message>
      <source>Station equations read as kilometre posts: {count}. Those that continue the count make no equation.</source>
      <translation>按公里标读取的断链：{count} 处。里程连续的公里标不构成断链。</translation>
    </message>
    <message>
      <source>Station levels</source>
      <translation>车站标高</translation>
    </message>
    <message>
      <source>Station of the drawing (m)</source>
      <translation>图纸桩号 (m)</translation>
    </message>
    <message>
      <source>Station, per square metre, by kind of structure.</source>
      <translation>车站，按敷设方式的每平方米单价。</translation>
    </message>
    <message>
      <source>Station: {method}</source>
      <translation>车站：{method}</translation>
    </message>
    <message>
      <source>Stationing</source>
      <translation>桩号</translation>
    </message>
    <message>
      <source>Stations</source>
      <translation>车站</translation>
    </message>
    <message>
      <source>Stations ahead</source>
      <translation>断后桩号增减方向</translation>
    </message>
    <message>
      <source>Stations beyond the greatest offset, as those of other lines are, only get a warning.</source>
      <translation>超出最大偏距的车站（如其他线路的车站）只给出警告。</translation>
    </message>
    <message>
      <source>Stations where it stops; none means every station.</source>
      <translation>停靠的车站；none 表示站站停。</translation>
    </message>
    <message>
      <source>Stations {first} and {second} are at the same place. Remove one.</source>
      <translation>车站 {first} 与 {second} 位置相同。请删除其中一个。</translation>
    </message>
    <message>
      <source>Stations {first} and {second} are too close: their platforms overlap by {value:.1f} m at {chainage:,.0f} m. Move or remove one, or shorten the platforms.</source>
      <translation>车站 {first} 与 {second} 相距过近：两站站台在里程 {chainage:,.0f} m 处重叠 {value:.1f} m。请移动或删除其中一站，或缩短站台。</translation>
    </message>
    <message>
      <source>Steepest gradient (‰)</source>
      <translation>最大坡度 (‰)</translation>
    </message>
    <message>
      <source>Steepest gradient.</source>
      <translation>最大坡度。</translation>
    </message>
    <message>
      <source>Still needed: {inputs}.</source>
      <translation>尚缺：{inputs}。</translation>
    </message>
    <message>
      <source>Stop</source>
      <translation>停止</translation>
    </message>
    <message>
      <source>Strata</source>
      <translation>地层</translation>
    </message>
    <message>
      <source>Strata are named to be avoided or priced, but no BOREHOLES are given.</source>
      <translation>指定了需避让或计价的地层，但未提供 BOREHOLES。</translation>
    </message>
    <message>
      <source>Strata between boreholes are inferred.</source>
      <translation>钻孔之间的地层为推测。</translation>
    </message>
    <message>
      <source>Strata of the boreholes</source>
      <translation>钻孔地层</translation>
    </message>
    <message>
      <source>Strata to avoid or price</source>
      <translation>避让或加价的地层</translation>
    </message>
    <message>
      <source>Strata to avoid, by code</source>
      <translation>须避让的地层（按代号）</translation>
    </message>
    <message>
      <source>Strata to avoid, by words</source>
      <translation>须避让的地层（按关键词）</translation>
    </message>
    <message>
      <source>Strata to pay for</source>
      <translation>计价地层</translation>
    </message>
    <message>
      <source>Stratum base field</source>
      <translation>层底字段</translation>
    </message>
    <message>
      <source>Stratum code field</source>
      <translation>地层代号字段</translation>
    </message>
    <message>
      <source>Stratum description field</source>
      <translation>地层描述字段</translation>
    </message>
    <message>
      <source>Stratum to avoid</source>
      <translation>须避让的地层</translation>
    </message>
    <message>
      <source>Stratum top field</source>
      <translation>层顶字段</translation>
    </message>
    <message>
      <source>Structure</source>
      <translation>敷设方式</translation>
    </message>
    <message>
      <source>Structures</source>
      <translation>结构</translation>
    </message>
    <message>
      <source>Study</source>
      <translation>方案档案</translation>
    </message>
    <message>
      <source>Study (JSON)</source>
      <translation>方案档案 (JSON)</translation>
    </message>
    <message>
      <source>Summary</source>
      <translation>结果摘要</translation>
    </message>
    <message>
      <source>Sump</source>
      <translation>泵房</translation>
    </message>
    <message>
      <source>Sumps</source>
      <translation>排水泵房</translation>
    </message>
    <message>
      <source>Survey</source>
      <translation>勘测</translation>
    </message>
    <message>
      <source>Survey, find zones, optimize</source>
      <translation>提取地面线、生成避让区并优化</translation>
    </message>
    <message>
      <source>Surveying the line</source>
      <translation>正在读取沿线资料</translation>
    </message>
    <message>
      <source>Switch it off: it is not there, or does not matter</source>
      <translation>停用：实际不存在或无影响</translation>
    </message>
    <message>
      <source>Switched off or made smaller: {count}.</source>
      <translation>已停用或缩小：{count} 个。</translation>
    </message>
    <message>
      <source>Take the decision back</source>
      <translation>撤回处置</translation>
    </message>
    <message>
      <source>Tangent length (m)</source>
      <translation>切线长 (m)</translation>
    </message>
    <message>
      <source>Text to find in descriptions and codes, with commas between: peat, running sand.</source>
      <translation>要在描述和代号中查找的文字，以逗号分隔，如：泥炭, 流砂。</translation>
    </message>
    <message>
      <source>That VPI is locked. Untick its lock in the list of VPIs first.</source>
      <translation>该变坡点已锁定。请先在变坡点列表中取消锁定。</translation>
    </message>
    <message>
      <source>That field already has another meaning.</source>
      <translation>该字段已被指定了其他含义。</translation>
    </message>
    <message>
      <source>That line is: {line}</source>
      <translation>该行内容为：{line}</translation>
    </message>
    <message>
      <source>That outline does not reach the line. Draw it across the line.</source>
      <translation>所绘轮廓未触及线路。请跨过线路绘制。</translation>
    </message>
    <message>
      <source>The CRS of {layer} is not in metres, and nothing gives the unit of its levels and depths. Check how they were read, or set LEVEL_UNIT.</source>
      <translation>{layer} 的坐标系不以米为单位，且没有信息表明其标高和埋深的单位。请检查其读法，或设置 LEVEL_UNIT。</translation>
    </message>
    <message>
      <source>The CRS of {layer} is not in metres, and nothing says which unit its heights are in. Set DEM_UNIT.</source>
      <translation>{layer} 的坐标系不以米为单位，且无法确定其高程的单位。请设置“DEM 高程单位”（DEM_UNIT）。</translation>
    </message>
    <message>
      <source>The CRS {crs} is not known.</source>
      <translation>无法识别坐标系 {crs}。</translation>
    </message>
    <message>
      <source>The Python package {package} is installed, but broken ({reason}).</source>
      <translation>Python 包 {package} 已安装，但已损坏（{reason}）。</translation>
    </message>
    <message>
      <source>The Study output of a run, or its GeoPackage. It stands in place of all other layers, and adds what is built, the zones, the geology and the costs.</source>
      <translation>某次运行输出的方案档案，或其 GeoPackage。它代替其他所有图层，并提供结构、避让区、地质和费用。</translation>
    </message>
    <message>
      <source>The Study output of an earlier run, or its GeoPackage. The new result may replace it.</source>
      <translation>此前某次运行输出的方案档案或其 GeoPackage。新结果可以覆盖它。</translation>
    </message>
    <message>
      <source>The VPI at {chainage:,.1f} m has a radius of {value:,.0f} m; the design asks for {limit:,.0f} m.</source>
      <translation>里程 {chainage:,.1f} m 处变坡点的竖曲线半径为 {value:,.0f} m，设计要求不小于 {limit:,.0f} m。</translation>
    </message>
    <message>
      <source>The VPI at {chainage:,.1f} m lies {value:.2f} m inside platform {name}.</source>
      <translation>里程 {chainage:,.1f} m 处的变坡点进入 {name} 的站台范围 {value:.2f} m。</translation>
    </message>
    <message>
      <source>The VPIs at the ends of the line cannot be deleted.</source>
      <translation>不能删除线路两端的变坡点。</translation>
    </message>
    <message>
      <source>The VPIs, each with its own radius, for PROFILE.</source>
      <translation>各变坡点及其竖曲线半径，可用作“既有纵断面”（PROFILE）。</translation>
    </message>
    <message>
      <source>The alignment ({start:,.3f} to {end:,.3f} m) was cut to its profile ({first:,.3f} to {last:,.3f} m).</source>
      <translation>线路（{start:,.3f} 至 {end:,.3f} m）已截取到其纵断面的范围（{first:,.3f} 至 {last:,.3f} m）。</translation>
    </message>
    <message>
      <source>The alignment is drawn in straight chords, so its table of curves is empty. Leave that table out of other algorithms, and they estimate the curves.</source>
      <translation>该线路由折线绘成，因此平曲线表为空。运行其他算法时不提供此表，算法便会自行估算平曲线。</translation>
    </message>
    <message>
      <source>The alternatives laid over one another</source>
      <translation>各比选方案的叠合图</translation>
    </message>
    <message>
      <source>The annual costs, and all that the review dock needs to reopen this result.</source>
      <translation>各项年成本，以及在审查面板中重新打开此结果所需的全部数据。</translation>
    </message>
    <message>
      <source>The attribute {name} is missing.</source>
      <translation>缺少属性 {name}。</translation>
    </message>
    <message>
      <source>The band that holds the ground level. Empty: the first.</source>
      <translation>存放地面标高的波段。留空：第一个波段。</translation>
    </message>
    <message>
      <source>The best profile.</source>
      <translation>最优纵断面。</translation>
    </message>
    <message>
      <source>The bore at {chainage:,.0f} m is only {value:.1f} m long.</source>
      <translation>{chainage:,.0f} m 处的盾构段仅长 {value:.1f} m。</translation>
    </message>
    <message>
      <source>The calculation failed. The message log has details.</source>
      <translation>计算失败。详情见日志消息。</translation>
    </message>
    <message>
      <source>The centre line in plan: one line, several parts that join, two tracks, or a table of x and y, with radius if they are points of intersection. It runs as its first part does.</source>
      <translation>平面中线：一条线、首尾相接的多段线、左右两线，或含 x 和 y 的表；若为交点，还需 radius。线路方向与第一段相同。</translation>
    </message>
    <message>
      <source>The chainage of the line's start, which chainages in all tables must agree with. Empty: the line's field start_chainage, or 0.</source>
      <translation>线路起点的里程，所有表中的里程须与之一致。留空：取线路的 start_chainage 字段，没有则取 0。</translation>
    </message>
    <message>
      <source>The change of gradient at {chainage:,.1f} m reaches {value:.2f} m into {name}, which must be straight.</source>
      <translation>{chainage:,.1f} m 处的变坡伸入 {name} {value:.2f} m，而该段必须为直坡。</translation>
    </message>
    <message>
      <source>The circle line ends {value:+.3f} m from the level at which it starts.</source>
      <translation>环线终点与起点的标高相差 {value:+.3f} m。</translation>
    </message>
    <message>
      <source>The constraints that cost most</source>
      <translation>代价最高的约束</translation>
    </message>
    <message>
      <source>The coordinate system {crs} is not known. Give one such as EPSG:27700.</source>
      <translation>无法识别坐标系 {crs}。请按 EPSG:27700 这样的形式给出。</translation>
    </message>
    <message>
      <source>The coordinates are not in metres, and nothing says which unit the levels of {layer} are in. Set DEM_UNIT.</source>
      <translation>坐标不以米为单位，且无从得知 {layer} 的标高单位。请设置 DEM_UNIT。</translation>
    </message>
    <message>
      <source>The coordinates of {layer} cannot be degrees, so its CRS, {crs}, was ignored.</source>
      <translation>{layer} 的坐标不可能是经纬度，因此忽略了其坐标系 {crs}。</translation>
    </message>
    <message>
      <source>The coordinates of {layer} do not fit its CRS, {crs}. Assign the right one.</source>
      <translation>{layer} 的坐标与其坐标系 {crs} 不符。请指定正确的坐标系。</translation>
    </message>
    <message>
      <source>The currency is {currency}, but {count} prices are still the preset's, in CNY: {keys}. Costs are wrong until you set economics.exchange_rate, or give those prices.</source>
      <translation>货币为 {currency}，但仍有 {count} 项价格取自预设，以 CNY 计：{keys}。在设置 economics.exchange_rate 或给出这些价格之前，费用是错误的。</translation>
    </message>
    <message>
      <source>The currency of all prices.</source>
      <translation>所有单价的币种。</translation>
    </message>
    <message>
      <source>The design file {path} cannot be read: {reason}.</source>
      <translation>无法读取设计参数文件 {path}：{reason}。</translation>
    </message>
    <message>
      <source>The design file {path} holds no design value.</source>
      <translation>设计参数文件 {path} 中没有任何设计参数。</translation>
    </message>
    <message>
      <source>The design file {path} is gone, so the study's own design was used.</source>
      <translation>设计参数文件 {path} 已不存在，因此使用了方案档案自带的设计参数。</translation>
    </message>
    <message>
      <source>The design key {key} is {value}, but must be {expected}.</source>
      <translation>设计参数 {key} 为 {value}，但必须是：{expected}。</translation>
    </message>
    <message>
      <source>The design key {key} needs format_version = 2, but the file states 1.</source>
      <translation>设计参数 {key} 需要 format_version = 2，但文件声明为 1。</translation>
    </message>
    <message>
      <source>The design starts from the preset {name}.</source>
      <translation>设计参数以预设 {name} 为基础。</translation>
    </message>
    <message>
      <source>The distance between points, which fall on its whole multiples and on both ends.</source>
      <translation>相邻点的间距。各点位于该间距的整数倍里程处及线路两端。</translation>
    </message>
    <message>
      <source>The distance between the rows of a setting-out table, or the columns of a sheet's bands.</source>
      <translation>放样表各行之间、或图纸数据栏各列之间的距离。</translation>
    </message>
    <message>
      <source>The encoding of {file} is in doubt: it was read as {encoding}, but may be {rival}. If its names look wrong, save it as UTF-8.</source>
      <translation>{file} 的编码存疑：已按 {encoding} 读取，但也可能是 {rival}。若名称显示有误，请将其另存为 UTF-8。</translation>
    </message>
    <message>
      <source>The energy of each service, each way, at a range of running times.</source>
      <translation>各停站方案在每个方向、不同运行时间下的能耗。</translation>
    </message>
    <message>
      <source>The file and {crs} count in different feet. Coordinates were kept as written.</source>
      <translation>文件与 {crs} 所用的英尺定义不同。坐标保持原值。</translation>
    </message>
    <message>
      <source>The file and {crs} have different units. Coordinates were converted.</source>
      <translation>文件与 {crs} 的单位不同。坐标已换算。</translation>
    </message>
    <message>
      <source>The file contradicts itself: length is {stated:,.3f} m, but the radius gives {measured:,.3f} m. The radius is used.</source>
      <translation>文件自相矛盾：length 为 {stated:,.3f} m，而按半径算得 {measured:,.3f} m。以半径为准。</translation>
    </message>
    <message>
      <source>The file contradicts itself: {name} is {stated:,.3f} m, but the geometry gives {measured:,.3f} m. The geometry is used.</source>
      <translation>文件自相矛盾：{name} 为 {stated:,.3f} m，而按几何线形算得 {measured:,.3f} m。以几何线形为准。</translation>
    </message>
    <message>
      <source>The file does not state its Units. Export it again with them.</source>
      <translation>文件未声明单位（Units）。请带上单位重新导出。</translation>
    </message>
    <message>
      <source>The file's CRS was not used: {reason}</source>
      <translation>未采用文件中的坐标系：{reason}</translation>
    </message>
    <message>
      <source>The footprint of each restricted zone, and how closely the line passes it.</source>
      <translation>各避让区的平面范围，以及线路与其的净距。</translation>
    </message>
    <message>
      <source>The footprint of each zone, with its chainages and levels. RESTRICTED takes this layer.</source>
      <translation>各避让区的平面范围及其里程和标高。此图层可用作“已有的避让区”（RESTRICTED）。</translation>
    </message>
    <message>
      <source>The gradient changes by {value:+.2f}‰ where the circle line closes.</source>
      <translation>环线闭合处的坡度变化了 {value:+.2f}‰。</translation>
    </message>
    <message>
      <source>The grid of the file's eastings and northings. Empty: the one that it names, if any.</source>
      <translation>文件中东坐标和北坐标所用的坐标系。留空：使用文件声明的坐标系（如有）。</translation>
    </message>
    <message>
      <source>The grid of {layer} has a scale of {scale:.4f} here, so chainage is measured on the ellipsoid.</source>
      <translation>{layer} 的投影在此处的长度比为 {scale:.4f}，因此里程在椭球面上量取。</translation>
    </message>
    <message>
      <source>The ground lies between {low:,.2f} and {high:,.2f} m.</source>
      <translation>地面标高在 {low:,.2f} 至 {high:,.2f} m 之间。</translation>
    </message>
    <message>
      <source>The ground steps by {step:,.1f} m at {chainage:,.0f} m, where {first} meets {second}. Check that both have the same datum and unit.</source>
      <translation>地面在 {chainage:,.0f} m 处（{first} 与 {second} 相接处）有 {step:,.1f} m 的台阶。请检查两者的高程基准和单位是否一致。</translation>
    </message>
    <message>
      <source>The heading of the report. Without one, it is named after the alignment.</source>
      <translation>报告的标题。留空则以线路中线的名称命名。</translation>
    </message>
    <message>
      <source>The heights of the DEM are not in metres, and nothing says which unit the levels and depths of {layer} are in. Set LEVEL_UNIT.</source>
      <translation>DEM 的高程不以米为单位，且无法确定 {layer} 中标高和深度的单位。请设置“地下资料的标高和深度单位”（LEVEL_UNIT）。</translation>
    </message>
    <message>
      <source>The hole that a stratum belongs to. For one layer that holds both, give it twice.</source>
      <translation>地层所属的钻孔。若同一图层兼有钻孔和地层，请在两处都指定。</translation>
    </message>
    <message>
      <source>The inputs give more than {limit:,} restricted zones, which is the limit.</source>
      <translation>输入生成的避让区超过上限 {limit:,} 个。</translation>
    </message>
    <message>
      <source>The inputs were read. Warnings: {count}.</source>
      <translation>输入数据已读取。警告：{count} 条。</translation>
    </message>
    <message>
      <source>The kilometre post is left out: its desc, "{text}", is not a number.</source>
      <translation>已忽略该公里标：其 desc“{text}”不是数字。</translation>
    </message>
    <message>
      <source>The layer {name} cannot be read: {reason}</source>
      <translation>无法读取图层 {name}：{reason}</translation>
    </message>
    <message>
      <source>The layer {name} is a picture, not a grid of heights. Choose a DEM, such as a GeoTIFF.</source>
      <translation>图层 {name} 是图片，不是高程格网。请选择 DEM，例如 GeoTIFF。</translation>
    </message>
    <message>
      <source>The layers have no CRS, and are in metres. Set CRS to place them on a map.</source>
      <translation>各图层没有坐标系，单位为米。如需在地图上定位，请设置 CRS。</translation>
    </message>
    <message>
      <source>The level, depth and cost of each shaft.</source>
      <translation>各风井的标高、埋深和造价。</translation>
    </message>
    <message>
      <source>The level, depth, construction method and cost of each station.</source>
      <translation>各车站的标高、埋深、工法和费用。</translation>
    </message>
    <message>
      <source>The levels do not fit on the paper, so the section is cut off on these sheets: {numbers}. Choose a smaller EXAGGERATION or SCALE.</source>
      <translation>标高范围超出图幅，以下图纸的纵断面被截断：{numbers}。请选择较小的 EXAGGERATION 或较小的比例尺 SCALE。</translation>
    </message>
    <message>
      <source>The limit on a curve in km/h is this times the root of its radius in m.</source>
      <translation>曲线限速（km/h）等于此系数乘以曲线半径（m）的平方根。</translation>
    </message>
    <message>
      <source>The line clears zone {name} by {value:.2f} m at {chainage:,.1f} m; it must keep {limit:g} m.</source>
      <translation>里程 {chainage:,.1f} m 处，线路与避让区 {name} 的净距为 {value:.2f} m，应不小于 {limit:g} m。</translation>
    </message>
    <message>
      <source>The line enters the margin of zone {name}, which has a price.</source>
      <translation>线路进入计费避让区 {name} 的安全净距范围。</translation>
    </message>
    <message>
      <source>The line has station equations, but the chainages in {layer} were taken as continuous. If they are the drawing's, give the equations as CHAINAGE_BREAKS.</source>
      <translation>线路有断链，但 {layer} 中的里程按连续里程处理。如果它们是图纸桩号，请将断链作为 CHAINAGE_BREAKS 给出。</translation>
    </message>
    <message>
      <source>The line in 3D, with the ground level as Z and the chainage as M.</source>
      <translation>三维线，Z 值为地面标高，M 值为里程。</translation>
    </message>
    <message>
      <source>The line is reversed, and the chainages in {layer} count in its new direction.</source>
      <translation>线路已反向，{layer} 中的里程按新方向计。</translation>
    </message>
    <message>
      <source>The line is the route through {layer} from {first} to {second}.</source>
      <translation>线路为 {layer} 中从 {first} 到 {second} 的路径。</translation>
    </message>
    <message>
      <source>The line is {length:,.0f} km long; the limit is {limit:,.0f} km.</source>
      <translation>线路长 {length:,.0f} km，上限为 {limit:,.0f} km。</translation>
    </message>
    <message>
      <source>The line is {length:,.1f} m long, from chainage {start:,.1f} to {end:,.1f} m.</source>
      <translation>线路长 {length:,.1f} m，里程为 {start:,.1f} 至 {end:,.1f} m。</translation>
    </message>
    <message>
      <source>The line lies outside the area of {crs}, the CRS of {layer}.</source>
      <translation>线路位于 {layer} 的坐标系 {crs} 的适用范围之外。</translation>
    </message>
    <message>
      <source>The line lies outside {layer} from chainage {start:,.0f} to {end:,.0f} m.</source>
      <translation>线路在里程 {start:,.0f} 至 {end:,.0f} m 位于 {layer} 的范围之外。</translation>
    </message>
    <message>
      <source>The line lies wholly outside {layer}. Check the CRS of both.</source>
      <translation>线路完全位于 {layer} 的范围之外。请检查两者的坐标系。</translation>
    </message>
    <message>
      <source>The line passes under buildings whose foundations are not given ({count}): {names}. They are assumed {depth} m deep. Give foundation_depth.</source>
      <translation>线路下穿未给出基础的建筑物（{count}）：{names}。假定基础埋深为 {depth} m。请给出 foundation_depth。</translation>
    </message>
    <message>
      <source>The line passes under water whose bed is not given ({count}): {names}. The bed is assumed {depth} m below the ground. Give bed_level or bed_depth.</source>
      <translation>线路下穿未给出河床的水体（{count}）：{names}。假定河床在地面以下 {depth} m。请给出 bed_level 或 bed_depth。</translation>
    </message>
    <message>
      <source>The line runs through zone {name} at {chainage:,.1f} m.</source>
      <translation>线路在里程 {chainage:,.1f} m 处穿过避让区 {name}。</translation>
    </message>
    <message>
      <source>The line runs through zone {name}, at the zone's price.</source>
      <translation>线路穿过避让区 {name}，已计入其穿越费用。</translation>
    </message>
    <message>
      <source>The line was edited, reversed, reprojected or saved as a shapefile after its import, so its arcs, clothoids and station equations cannot be written.</source>
      <translation>线路导入后经过了编辑、反向、重投影或另存为 Shapefile，因此无法写出其圆曲线、缓和曲线和断链。</translation>
    </message>
    <message>
      <source>The line, for ALIGNMENT. Its fields carry its chainages and its exact geometry.</source>
      <translation>线路中线，可用作“线路中线”（ALIGNMENT）。其字段保存着里程和精确线形。</translation>
    </message>
    <message>
      <source>The lock at {chainage:,.0f} m was dropped, since PROFILE says what is to be kept.</source>
      <translation>{chainage:,.0f} m 处的锁定已取消，因为保留哪些内容以 PROFILE 为准。</translation>
    </message>
    <message>
      <source>The name of each hole.</source>
      <translation>各钻孔的编号。</translation>
    </message>
    <message>
      <source>The name of the route's last station. The line runs up to 150 m past both.</source>
      <translation>路径终点车站的名称。线路在两端车站之外各延伸至多 150 m。</translation>
    </message>
    <message>
      <source>The nearest chainage where it would be free is {chainage:,.0f} m.</source>
      <translation>可避开的最近里程为 {chainage:,.0f} m。</translation>
    </message>
    <message>
      <source>The number of alternatives must be from 1 to {most}, not {count}.</source>
      <translation>比选方案的数量必须在 1 至 {most} 之间，不能是 {count}。</translation>
    </message>
    <message>
      <source>The number of the one sheet to write. Empty: all of them.</source>
      <translation>只写出的那一张图纸的编号。留空：全部图纸。</translation>
    </message>
    <message>
      <source>The output {output} would overwrite {path}, which is the input {input}. Choose another file.</source>
      <translation>输出 {output} 将覆盖 {path}，而该文件是输入 {input}。请另选文件。</translation>
    </message>
    <message>
      <source>The outputs {first} and {second} are both {path}. Give each a file.</source>
      <translation>输出 {first} 和 {second} 都是 {path}。请分别指定文件。</translation>
    </message>
    <message>
      <source>The override names a service {name} that the design does not have.</source>
      <translation>覆盖值中的停站方案 {name} 在设计参数中不存在。</translation>
    </message>
    <message>
      <source>The override {text} must have the form section.key=value.</source>
      <translation>覆盖值 {text} 必须写成 section.key=value 的形式。</translation>
    </message>
    <message>
      <source>The pipes name its values.</source>
      <translation>管线表引用了其中的值。</translation>
    </message>
    <message>
      <source>The plan is written as {count:,} straight chords. Only a line from LandXML, or from points of intersection on a grid, keeps its arcs and clothoids.</source>
      <translation>平面以 {count:,} 段直线弦写出。只有来自 LandXML 或由投影坐标系中的交点生成的线路才保留圆曲线和缓和曲线。</translation>
    </message>
    <message>
      <source>The point {name} is missing.</source>
      <translation>缺少点 {name}。</translation>
    </message>
    <message>
      <source>The points lie on the line, so it is not needed.</source>
      <translation>各点位于线路上，因此不需要它。</translation>
    </message>
    <message>
      <source>The points that the pipes name at each end, with their levels or their positions.</source>
      <translation>管线两端所引用的点，含其标高或位置。</translation>
    </message>
    <message>
      <source>The presets' prices and train are examples: check them for your project.</source>
      <translation>预设中的单价和列车仅为示例，请按实际工程核对。</translation>
    </message>
    <message>
      <source>The profile ({first:,.3f} to {last:,.3f} m) covers only part of the alignment ({start:,.3f} to {end:,.3f} m), so other algorithms will refuse it. Add VPIs at the ends, or import again with TRIM_TO_PROFILE.</source>
      <translation>纵断面（{first:,.3f} 至 {last:,.3f} m）只覆盖线路（{start:,.3f} 至 {end:,.3f} m）的一部分，其他算法将不予接受。请在两端补充变坡点，或使用“按纵断面范围截取线路”（TRIM_TO_PROFILE）重新导入。</translation>
    </message>
    <message>
      <source>The profile ({first:,.3f} to {last:,.3f} m) lies off the alignment ({start:,.3f} to {end:,.3f} m). SKIP_PROFILE imports the line alone.</source>
      <translation>纵断面（{first:,.3f} 至 {last:,.3f} m）在线路范围（{start:,.3f} 至 {end:,.3f} m）之外。使用“不导入纵断面”（SKIP_PROFILE）可仅导入线路。</translation>
    </message>
    <message>
      <source>The profile ({first:,.3f} to {last:,.3f} m) runs beyond the alignment ({start:,.3f} to {end:,.3f} m), and was cut off where the alignment ends.</source>
      <translation>纵断面（{first:,.3f} 至 {last:,.3f} m）超出线路范围（{start:,.3f} 至 {end:,.3f} m），已在线路端点处截断。</translation>
    </message>
    <message>
      <source>The profile breaks a rule, so optimize it first. {fault}</source>
      <translation>该纵断面违反规则，请先优化。{fault}</translation>
    </message>
    <message>
      <source>The profile keeps unround figures: round ones would break a rule, or cost more than {share:g}% of the total.</source>
      <translation>纵断面保留未取整的数值：取整会违反规则，或使总费用增加超过 {share:g}%。</translation>
    </message>
    <message>
      <source>The profile runs from {first:,.2f} to {last:,.2f} m, but the line from {start:,.2f} to {end:,.2f} m. It needs a VPI at each end of the line.</source>
      <translation>纵断面的里程为 {first:,.2f} 至 {last:,.2f} m，而线路为 {start:,.2f} 至 {end:,.2f} m。线路两端都须有变坡点。</translation>
    </message>
    <message>
      <source>The profile runs {length:,.1f} m past the line; that part is left out.</source>
      <translation>纵断面超出线路 {length:,.1f} m，超出部分已忽略。</translation>
    </message>
    <message>
      <source>The profile shown is only a sketch. {cause}</source>
      <translation>所示纵断面仅为示意。{cause}</translation>
    </message>
    <message>
      <source>The profile's chainages must rise, but do not after {chainage:,.2f} m.</source>
      <translation>纵断面的里程必须递增，但在 {chainage:,.2f} m 之后并未递增。</translation>
    </message>
    <message>
      <source>The projected CRS of the drawing. Empty: the line's own, or its UTM zone if that is in degrees or not true to scale.</source>
      <translation>图纸所用的投影坐标系。留空：使用线路自身的坐标系；若其以度为单位或长度变形过大，则使用线路所在的 UTM 分带。</translation>
    </message>
    <message>
      <source>The projected CRS that the coordinates are in. Empty: the one that the file names.</source>
      <translation>文件中坐标所用的投影坐标系。留空：使用文件声明的坐标系。</translation>
    </message>
    <message>
      <source>The rail in 3D, cut into stretches of one slope and one construction method.</source>
      <translation>三维轨面线，按坡段和工法分段。</translation>
    </message>
    <message>
      <source>The raster {name} cannot be read. Its file may be damaged, or a tile missing.</source>
      <translation>无法读取栅格 {name}。文件可能已损坏，或缺少某个分块。</translation>
    </message>
    <message>
      <source>The raster {name} cannot be read: {reason}</source>
      <translation>无法读取栅格 {name}：{reason}</translation>
    </message>
    <message>
      <source>The raster {name} is closed.</source>
      <translation>栅格 {name} 已关闭。</translation>
    </message>
    <message>
      <source>The raster {name} is not georeferenced, so its place is unknown.</source>
      <translation>栅格 {name} 未经地理配准，位置未知。</translation>
    </message>
    <message>
      <source>The result and the full design as JSON. As a design file, it repeats the run.</source>
      <translation>JSON 格式的结果和全部设计参数。将其用作设计参数文件可重现本次运行。</translation>
    </message>
    <message>
      <source>The result is out of date until you run it again.</source>
      <translation>结果已过期，请重新运行。</translation>
    </message>
    <message>
      <source>The rules, prices and train to start from. gb50157 follows the Chinese metro design code and assumes prices; wang-2022 and sun-2020 follow those papers; gb50157-v1 is the earlier default, which prices a line by its depth alone.</source>
      <translation>作为起点的规则、价格和列车。gb50157 遵循中国地铁设计规范并假定价格；wang-2022 和 sun-2020 遵循相应论文；gb50157-v1 是早先的默认预设，只按埋深为线路计价。</translation>
    </message>
    <message>
      <source>The scale of the sheets along the line. Empty: 2,000 on A1 and 5,000 on A3.</source>
      <translation>图纸沿线路方向的比例尺。留空：A1 为 2,000，A3 为 5,000。</translation>
    </message>
    <message>
      <source>The scales hold when a sheet is printed on A3.</source>
      <translation>图纸按 A3 打印时比例尺准确。</translation>
    </message>
    <message>
      <source>The search found no profile that passes the checks. On its best one:</source>
      <translation>搜索未找到能通过检查的纵断面。在其中最好的纵断面上：</translation>
    </message>
    <message>
      <source>The search found nothing cheaper than the given profile, so that is returned.</source>
      <translation>搜索未找到比给定纵断面成本更低的方案，因此返回给定纵断面。</translation>
    </message>
    <message>
      <source>The search grid would have {count:,} states; the limit is {limit:,}. Raise search.step_m or search.gradient_step_permille, or set structures.max_depth_m and structures.max_height_m.</source>
      <translation>搜索网格将有 {count:,} 个状态，上限为 {limit:,}。请加大 search.step_m 或 search.gradient_step_permille，或设置 structures.max_depth_m 和 structures.max_height_m。</translation>
    </message>
    <message>
      <source>The search makes gradients whole multiples of this.</source>
      <translation>搜索将坡度取为此值的整数倍。</translation>
    </message>
    <message>
      <source>The search puts inner VPIs on whole multiples of this.</source>
      <translation>搜索将中间变坡点设在此值的整数倍里程上。</translation>
    </message>
    <message>
      <source>The services run {length:,.0f} km in all, both ways; the limit is {limit:,.0f} km.</source>
      <translation>各停站方案双向合计运行 {length:,.0f} km，上限为 {limit:,.0f} km。</translation>
    </message>
    <message>
      <source>The set-up or the design has changed.</source>
      <translation>设置或设计参数已更改。</translation>
    </message>
    <message>
      <source>The size of the sheets.</source>
      <translation>图纸的幅面。</translation>
    </message>
    <message>
      <source>The slope from {start:,.1f} to {end:,.1f} m has {value:.2f}‰; drainage needs {limit:g}‰.</source>
      <translation>里程 {start:,.1f} 至 {end:,.1f} m 的坡段坡度为 {value:.2f}‰，排水要求不小于 {limit:g}‰。</translation>
    </message>
    <message>
      <source>The slope from {start:,.1f} to {end:,.1f} m has {value:.2f}‰; the limit is {limit:g}‰.</source>
      <translation>里程 {start:,.1f} 至 {end:,.1f} m 的坡段坡度为 {value:.2f}‰，最大坡度为 {limit:g}‰。</translation>
    </message>
    <message>
      <source>The slope from {start:,.1f} to {end:,.1f} m is {value:.1f} m long, but its vertical curves and the straight between them need {limit:.1f} m.</source>
      <translation>里程 {start:,.1f} 至 {end:,.1f} m 的坡段长 {value:.1f} m，但两端竖曲线及其间的夹直线共需 {limit:.1f} m。</translation>
    </message>
    <message>
      <source>The slope from {start:,.1f} to {end:,.1f} m is {value:.1f} m long; the least is {limit:g} m.</source>
      <translation>里程 {start:,.1f} 至 {end:,.1f} m 的坡段长 {value:.1f} m，应不小于 {limit:g} m。</translation>
    </message>
    <message>
      <source>The stretch from {start:,.2f} to {end:,.2f} m must run forwards, on the line: that goes from {first:,.2f} to {last:,.2f} m.</source>
      <translation>{start:,.2f} 至 {end:,.2f} m 的区段必须顺里程方向且位于线路上：线路范围为 {first:,.2f} 至 {last:,.2f} m。</translation>
    </message>
    <message>
      <source>The study is damaged or cut short. Save results as a GeoPackage, and run again.</source>
      <translation>方案档案已损坏或被截断。请重新运行，并将结果保存为 GeoPackage。</translation>
    </message>
    <message>
      <source>The study that the dock and the map show</source>
      <translation>面板和地图所显示的方案</translation>
    </message>
    <message>
      <source>The time, top speed and energy of each run from stop to stop.</source>
      <translation>每个停站区间的运行时间、最高速度和能耗。</translation>
    </message>
    <message>
      <source>The track outside it, and every locked VPI, stay as they are.</source>
      <translation>范围以外的线路和所有锁定的变坡点保持不变。</translation>
    </message>
    <message>
      <source>The train of service {name} cannot be held by its brakes near {chainage:,.0f} m.</source>
      <translation>停站方案 {name} 的列车在里程 {chainage:,.0f} m 附近制动力不足，无法控制速度。</translation>
    </message>
    <message>
      <source>The train of service {name} needs max_deceleration, max_braking_kn or braking_curve_kn.</source>
      <translation>停站方案 {name} 的列车需要 max_deceleration、max_braking_kn 或 braking_curve_kn。</translation>
    </message>
    <message>
      <source>The train of service {name} stalls on the climb at {chainage:,.0f} m.</source>
      <translation>停站方案 {name} 的列车在里程 {chainage:,.0f} m 处的上坡道上牵引力不足而停车。</translation>
    </message>
    <message>
      <source>The tunnel at {chainage:,.0f} m is only {value:.1f} m long.</source>
      <translation>{chainage:,.0f} m 处的隧道仅长 {value:.1f} m。</translation>
    </message>
    <message>
      <source>The type "{type}" is not supported. These are: {known}.</source>
      <translation>不支持类型“{type}”。支持的类型有：{known}。</translation>
    </message>
    <message>
      <source>The unit "{unit}" is not known. These are: {known}.</source>
      <translation>无法识别单位“{unit}”。可识别的单位有：{known}。</translation>
    </message>
    <message>
      <source>The unit ends the name of each key. "none" switches an optional value off.</source>
      <translation>参数名的末尾即其单位。可选参数填 "none" 表示不启用。</translation>
    </message>
    <message>
      <source>The unit of v in the running resistance.</source>
      <translation>基本阻力公式中 v 的单位。</translation>
    </message>
    <message>
      <source>The vertical curve at {chainage:,.1f} m reaches {value:.2f} m onto platform {name}.</source>
      <translation>里程 {chainage:,.1f} m 处的竖曲线侵入 {name} 的站台范围 {value:.2f} m。</translation>
    </message>
    <message>
      <source>The vertical curve at {chainage:,.2f} m overlaps the next curve or VPI, which CAD programs cannot hold. Give it a smaller radius, or move the VPIs apart.</source>
      <translation>里程 {chainage:,.2f} m 处的竖曲线与下一条竖曲线或下一个变坡点重叠，CAD 软件无法表示。请减小其半径，或加大变坡点间距。</translation>
    </message>
    <message>
      <source>The vertical points of intersection, with their gradients and curves.</source>
      <translation>各变坡点及其前后坡度和竖曲线。</translation>
    </message>
    <message>
      <source>The viaduct at {chainage:,.0f} m is only {value:.1f} m long.</source>
      <translation>{chainage:,.0f} m 处的高架桥仅长 {value:.1f} m。</translation>
    </message>
    <message>
      <source>The works dig through zone {name}, at the zone's price.</source>
      <translation>工程按避让区 {name} 的价格挖穿该区。</translation>
    </message>
    <message>
      <source>The zone of a pipe with no level begins this far below the ground.</source>
      <translation>没有标高的管线，其避让区从地面以下此深度开始。</translation>
    </message>
    <message>
      <source>The zone of a pipe with no level ends this far below the ground.</source>
      <translation>没有标高的管线，其避让区到地面以下此深度为止。</translation>
    </message>
    <message>
      <source>The zone of an obstacle with no bottom goes this far down, with a warning.</source>
      <translation>没有底部数值的障碍物，其避让区向下延伸此深度，并给出警告。</translation>
    </message>
    <message>
      <source>Then restart QGIS.</source>
      <translation>然后重启 QGIS。</translation>
    </message>
    <message>
      <source>There is no algorithm {name}.</source>
      <translation>不存在算法 {name}。</translation>
    </message>
    <message>
      <source>There is no parameter {name}.</source>
      <translation>不存在参数 {name}。</translation>
    </message>
    <message>
      <source>There is not enough memory for this run.</source>
      <translation>内存不足，无法完成本次运行。</translation>
    </message>
    <message>
      <source>There were no zones to check.</source>
      <translation>没有可检查的避让区。</translation>
    </message>
    <message>
      <source>These keys have no effect while structures.model is papers: {keys}.</source>
      <translation>structures.model 为 papers 时，以下参数不起作用：{keys}。</translation>
    </message>
    <message>
      <source>This</source>
      <translation>本方案</translation>
    </message>
    <message>
      <source>This VPI must stay between {low:,.2f} m and {high:,.2f} m.</source>
      <translation>此变坡点的里程必须在 {low:,.2f} m 与 {high:,.2f} m 之间。</translation>
    </message>
    <message>
      <source>This algorithm needs DEM (--dem) or GROUND (--ground).</source>
      <translation>此算法需要 DEM（--dem）或 GROUND（--ground）。</translation>
    </message>
    <message>
      <source>This element is not supported. Only {supported} are.</source>
      <translation>不支持此元素，仅支持 {supported}。</translation>
    </message>
    <message>
      <source>This profile</source>
      <translation>本纵断面</translation>
    </message>
    <message>
      <source>This run gave nothing for {name}.</source>
      <translation>本次运行没有可写入 {name} 的内容。</translation>
    </message>
    <message>
      <source>This run uses the earlier model (preset gb50157-v1, as every gb50157 design of format 1 does). It prices a line by its depth alone, and knows no station boxes or diversions. To move on, use the preset gb50157; in a design file, write preset = "gb50157" and format_version = 2, and delete structures.model if it is there.</source>
      <translation>本次计算使用早先的模型（预设 gb50157-v1，所有格式 1 的 gb50157 设计参数均如此）。它只按埋深为线路计价，不考虑车站基坑和管线迁改。若要改用新模型，请使用预设 gb50157；在设计参数文件中写入 preset = "gb50157" 和 format_version = 2，并删除 structures.model（如有）。</translation>
    </message>
    <message>
      <source>This study does not record its inputs. Choose them once in Set up, and run it again.</source>
      <translation>此方案档案未记录输入数据。请在“设置”中选择一次，然后重新运行。</translation>
    </message>
    <message>
      <source>This study is from a release that did not record its inputs. Give them to optimize once, or in the dock's Set up, and the new study will remember them.</source>
      <translation>该方案档案来自不记录输入的旧版本。请在 optimize 或面板的“设置”中提供一次输入，新的方案档案便会记住它们。</translation>
    </message>
    <message>
      <source>This study was saved by a newer version of Metro Profile.</source>
      <translation>此方案档案由更新版本的 Metro Profile 保存。</translation>
    </message>
    <message>
      <source>Tightest at (m)</source>
      <translation>最近处里程 (m)</translation>
    </message>
    <message>
      <source>Time (s)</source>
      <translation>时间 (s)</translation>
    </message>
    <message>
      <source>Time over the shortest (%)</source>
      <translation>时间富余率 (%)</translation>
    </message>
    <message>
      <source>Time, speed, force, energy and phase along each run.</source>
      <translation>各区间运行过程中的时间、速度、作用力、能耗和工况。</translation>
    </message>
    <message>
      <source>Times and energy are for one trip and leave out the dwell at stations.</source>
      <translation>时间和能耗均按单程一列次计，不含停站时间及停站期间的能耗。</translation>
    </message>
    <message>
      <source>Title of the report</source>
      <translation>报告标题</translation>
    </message>
    <message>
      <source>To (m)</source>
      <translation>终点里程 (m)</translation>
    </message>
    <message>
      <source>To station</source>
      <translation>到达站</translation>
    </message>
    <message>
      <source>Top level (m)</source>
      <translation>顶标高 (m)</translation>
    </message>
    <message>
      <source>Top of rail</source>
      <translation>轨面</translation>
    </message>
    <message>
      <source>Top speed (km/h)</source>
      <translation>最高速度 (km/h)</translation>
    </message>
    <message>
      <source>Tops and bases of strata are</source>
      <translation>层顶和层底数值的含义</translation>
    </message>
    <message>
      <source>Tops and bottoms of obstacles are</source>
      <translation>障碍物顶、底数值的含义</translation>
    </message>
    <message>
      <source>Track</source>
      <translation>轨道</translation>
    </message>
    <message>
      <source>Track, per metre of line.</source>
      <translation>轨道，每延米线路单价。</translation>
    </message>
    <message>
      <source>Traction energy</source>
      <translation>牵引能耗成本</translation>
    </message>
    <message>
      <source>Tractive force: [km/h, kN]. It replaces max_traction_kn and max_power_kw.</source>
      <translation>牵引特性曲线：[km/h, kN]。取代 max_traction_kn 和 max_power_kw。</translation>
    </message>
    <message>
      <source>Train</source>
      <translation>列车</translation>
    </message>
    <message>
      <source>Train mass (t)</source>
      <translation>列车质量 (t)</translation>
    </message>
    <message>
      <source>Train runs</source>
      <translation>列车运行曲线</translation>
    </message>
    <message>
      <source>Train runs: {name}</source>
      <translation>牵引计算：{name}</translation>
    </message>
    <message>
      <source>Trips a day</source>
      <translation>每日列次</translation>
    </message>
    <message>
      <source>Trips a day, each way</source>
      <translation>每日单向开行列次</translation>
    </message>
    <message>
      <source>Trips a day, each way.</source>
      <translation>每日单向开行列次。</translation>
    </message>
    <message>
      <source>Trying finer grids</source>
      <translation>正在尝试更细的网格</translation>
    </message>
    <message>
      <source>Tunnel, per metre.</source>
      <translation>隧道，每延米单价。</translation>
    </message>
    <message>
      <source>Tunnels and portals</source>
      <translation>隧道及洞口</translation>
    </message>
    <message>
      <source>Turns the strata to avoid, pipelines and obstacles into zones of chainage and level, which can be reviewed and edited before a profile is optimized. Every feature near the line becomes a zone, or is counted in a warning that says why not.</source>
      <translation>将须避让的地层、管线和障碍物转换为以里程和标高表示的避让区，供优化纵断面前查看和编辑。线路附近的每个要素要么生成避让区，要么计入警告并说明未生成的原因。</translation>
    </message>
    <message>
      <source>Turns to</source>
      <translation>转向</translation>
    </message>
    <message>
      <source>Two numbers with a space between them are needed, not "{text}".</source>
      <translation>应为以空格分隔的两个数字，而不是“{text}”。</translation>
    </message>
    <message>
      <source>Two services are named {name}. Give each its own name.</source>
      <translation>有两个停站方案都名为 {name}。请分别命名。</translation>
    </message>
    <message>
      <source>Type of hole</source>
      <translation>钻孔类型</translation>
    </message>
    <message>
      <source>US survey feet</source>
      <translation>美国测量英尺</translation>
    </message>
    <message>
      <source>Undo</source>
      <translation>撤销</translation>
    </message>
    <message>
      <source>Unit</source>
      <translation>单位</translation>
    </message>
    <message>
      <source>Unit of pipe diameters</source>
      <translation>管径单位</translation>
    </message>
    <message>
      <source>Unit of the ground's levels</source>
      <translation>地面标高的单位</translation>
    </message>
    <message>
      <source>Unit of underground levels and depths</source>
      <translation>地下资料的标高和深度单位</translation>
    </message>
    <message>
      <source>Unknown design key {key}.</source>
      <translation>未知的设计参数 {key}。</translation>
    </message>
    <message>
      <source>VPI</source>
      <translation>变坡点</translation>
    </message>
    <message>
      <source>VPI {number} of the profile has a value that is not a finite number.</source>
      <translation>纵断面的第 {number} 个变坡点含有不是有限数的值。</translation>
    </message>
    <message>
      <source>VPIs</source>
      <translation>变坡点</translation>
    </message>
    <message>
      <source>VPIs with chainage and elevation, and optionally radius: 0 is a sharp corner, and empty is the design's radius.</source>
      <translation>含 chainage 和 elevation 的变坡点，radius 可选：0 表示不设竖曲线，留空则取设计参数中的半径。</translation>
    </message>
    <message>
      <source>VPIs with the fields chainage and elevation, and optionally radius. The saving against them is reported item by item. If they break no rule, the result is never dearer. A VPI whose field locked is yes or 1 is kept.</source>
      <translation>含 chainage、elevation 字段（可选 radius）的变坡点。将逐项报告相对于它的节省。若它不违反任何规则，结果绝不会更贵。locked 字段为 yes 或 1 的变坡点保持不变。</translation>
    </message>
    <message>
      <source>VPIs without a radius of their own: {count}. They follow the design, whose vertical curves have a radius of {radius:,.0f} m.</source>
      <translation>有 {count} 个变坡点未单独指定半径，按设计参数取竖曲线半径 {radius:,.0f} m。</translation>
    </message>
    <message>
      <source>Value</source>
      <translation>数值</translation>
    </message>
    <message>
      <source>Values that differ from the preset: {count}.</source>
      <translation>与预设不同的参数：{count} 个。</translation>
    </message>
    <message>
      <source>Vertical curves</source>
      <translation>竖曲线</translation>
    </message>
    <message>
      <source>Vertical exaggeration</source>
      <translation>竖向放大倍数</translation>
    </message>
    <message>
      <source>Vertical profile: {name}</source>
      <translation>线路纵断面：{name}</translation>
    </message>
    <message>
      <source>Warn of a shorter tunnel, bore, viaduct or gap between them.</source>
      <translation>隧道、盾构段、高架桥或其间的地面段短于此值时给出警告。</translation>
    </message>
    <message>
      <source>Warn where a steep climb rises this much without a break.</source>
      <translation>陡坡连续提升高度达到此值时给出警告。</translation>
    </message>
    <message>
      <source>Warn where a tunnel is further than this along the line from every borehole.</source>
      <translation>隧道沿线路距所有钻孔都超过此值时给出警告。</translation>
    </message>
    <message>
      <source>Warning</source>
      <translation>警告</translation>
    </message>
    <message>
      <source>Warning: {message}</source>
      <translation>警告：{message}</translation>
    </message>
    <message>
      <source>Warnings</source>
      <translation>警告</translation>
    </message>
    <message>
      <source>Warnings and notes</source>
      <translation>警告与说明</translation>
    </message>
    <message>
      <source>Warnings: {count}</source>
      <translation>警告：{count} 项</translation>
    </message>
    <message>
      <source>What columns mean</source>
      <translation>各列的含义</translation>
    </message>
    <message>
      <source>What each column of each input was taken to mean, and why. READ_AS overrules it.</source>
      <translation>各输入的每一列被理解为何种含义及其依据。可用 READ_AS 改写。</translation>
    </message>
    <message>
      <source>What if</source>
      <translation>比选</translation>
    </message>
    <message>
      <source>What is paid for, and what is tightest</source>
      <translation>付费处理及净距最紧之处</translation>
    </message>
    <message>
      <source>What is priced: construction methods and station bodies (methods), or a line in three kinds of structure (papers).</source>
      <translation>计价对象：工法和车站主体（methods），或只分三种敷设方式的线路（papers）。</translation>
    </message>
    <message>
      <source>What one CNY is worth in the currency. It converts each price that is the preset's.</source>
      <translation>一元 CNY 折合该货币的数额。用于换算每一项取自预设的价格。</translation>
    </message>
    <message>
      <source>What the chosen fields, or Z, measure. Automatic: by the names of the fields.</source>
      <translation>所选字段或 Z 值表示什么。自动：根据字段名判断。</translation>
    </message>
    <message>
      <source>What the constraints cost</source>
      <translation>各项约束的代价</translation>
    </message>
    <message>
      <source>What the section shows</source>
      <translation>纵断面图当前范围</translation>
    </message>
    <message>
      <source>What to make least: the annual total, construction alone, or traction energy alone.</source>
      <translation>使哪一项最小：年总成本、仅建设成本或仅牵引能耗。</translation>
    </message>
    <message>
      <source>Where codes are looked for. Empty: in every field with a usual name.</source>
      <translation>在其中查找代号的字段。留空：查找所有采用常用名称的字段。</translation>
    </message>
    <message>
      <source>Where the drawing's stations jump, with the continuous chainage there.</source>
      <translation>图纸桩号不连续的位置，以及该处的连续里程。</translation>
    </message>
    <message>
      <source>Where the profile covers only part of the alignment, import that part alone.</source>
      <translation>纵断面只覆盖部分线路时，仅导入这一部分。</translation>
    </message>
    <message>
      <source>Where words are looked for. Empty: in every field with a usual name.</source>
      <translation>在其中查找关键词的字段。留空：查找所有采用常用名称的字段。</translation>
    </message>
    <message>
      <source>Whether VPIs may leave the grid in a last refinement.</source>
      <translation>最后的精调中，变坡点是否可以偏离搜索网格。</translation>
    </message>
    <message>
      <source>Whether the search avoids long steep climbs where it can (avoid), or not (warn).</source>
      <translation>搜索是否尽量避免长大陡坡：避免（avoid）或仅警告（warn）。</translation>
    </message>
    <message>
      <source>Whether the search counts a station as the dearest kind of structure along its platform. If not, it may open a few metres of tunnel to get a surface station's price.</source>
      <translation>搜索时是否按站台范围内最贵的敷设方式计算车站造价。若否，搜索可能为取得地面站的单价而让隧道露出地面几米。</translation>
    </message>
    <message>
      <source>Whether track at grade or above may be flatter than the least gradient.</source>
      <translation>地面及以上的线路是否可以缓于最小坡度。</translation>
    </message>
    <message>
      <source>Whether vertical curves must stay off platforms.</source>
      <translation>竖曲线是否不得侵入站台范围。</translation>
    </message>
    <message>
      <source>Whole geology or legend codes in any case, with commas between them: ALV, RTD.</source>
      <translation>完整的地层代号或图例代号，不区分大小写，以逗号分隔，如：ALV, RTD。</translation>
    </message>
    <message>
      <source>Widest gap in the line (m)</source>
      <translation>线路允许的最大缺口 (m)</translation>
    </message>
    <message>
      <source>Width of land and of earthworks.</source>
      <translation>用地和路基土方的宽度。</translation>
    </message>
    <message>
      <source>With PROFILE: the track after this chainage stays exactly as it is.</source>
      <translation>与 PROFILE 同用：此里程之后的线路完全保持不变。</translation>
    </message>
    <message>
      <source>With PROFILE: the track before this chainage stays exactly as it is.</source>
      <translation>与 PROFILE 同用：此里程之前的线路完全保持不变。</translation>
    </message>
    <message>
      <source>Without running_time_s: time allowed over the shortest on level track.</source>
      <translation>未给出 running_time_s 时：在平坡最短运行时间之上允许的富余。</translation>
    </message>
    <message>
      <source>Workbook</source>
      <translation>工作簿</translation>
    </message>
    <message>
      <source>Write design file</source>
      <translation>生成设计参数文件</translation>
    </message>
    <message>
      <source>Write it as input.field=meaning, and then any unit.</source>
      <translation>请写成 input.field=meaning（输入.字段=含义），其后可加单位。</translation>
    </message>
    <message>
      <source>Writes a complete, commented design file that you can edit and give to the other algorithms. A value that is left empty keeps the preset's.</source>
      <translation>生成一份完整且带注释的设计参数文件，可编辑后供其他算法使用。留空的参数沿用预设值。</translation>
    </message>
    <message>
      <source>Writes a study as sheets of the longitudinal section at true scales (PDF, SVG, PNG or DXF), as a workbook, as LandXML 1.2, as an IFC 4.3 alignment or as a setting-out table. Without a study it takes a line and its VPIs; a DEM then adds the ground, and stations add their names. DXF needs the library ezdxf, IFC IfcOpenShell, and a workbook XlsxWriter.</source>
      <translation>将方案档案写为按真实比例尺绘制的纵断面图纸（PDF、SVG、PNG 或 DXF）、工作簿、LandXML 1.2、IFC 4.3 线形或放样表。没有方案档案时可提供线路及其变坡点；此时 DEM 提供地面线，车站提供站名。DXF 需要 ezdxf 库，IFC 需要 IfcOpenShell，工作簿需要 XlsxWriter。</translation>
    </message>
    <message>
      <source>Writing the file</source>
      <translation>正在写入文件</translation>
    </message>
    <message>
      <source>Writing the outputs</source>
      <translation>正在写入输出</translation>
    </message>
    <message>
      <source>Wrote {path}</source>
      <translation>已写入 {path}</translation>
    </message>
    <message>
      <source>Years over which capital is spread.</source>
      <translation>建设投资的分摊年限。</translation>
    </message>
    <message>
      <source>Your reason</source>
      <translation>理由</translation>
    </message>
    <message>
      <source>Zone</source>
      <translation>避让区</translation>
    </message>
    <message>
      <source>Zone clearances</source>
      <translation>避让区净距</translation>
    </message>
    <message>
      <source>Zone {name} is diverted.</source>
      <translation>避让区 {name} 已迁改。</translation>
    </message>
    <message>
      <source>Zone {name} lies between the rail and the ground at {chainage:,.0f} m, where the line is in open cutting: the cutting would dig it out.</source>
      <translation>里程 {chainage:,.0f} m 处线路为敞开路堑，避让区 {name} 位于轨面与地面之间：开挖路堑会挖到该避让区。</translation>
    </message>
    <message>
      <source>Zone, clear</source>
      <translation>避让区：满足净距</translation>
    </message>
    <message>
      <source>Zone, crossed at a price</source>
      <translation>避让区：计费穿过</translation>
    </message>
    <message>
      <source>Zone, diverted</source>
      <translation>避让区，已迁改</translation>
    </message>
    <message>
      <source>Zone, dug through</source>
      <translation>避让区，被挖穿</translation>
    </message>
    <message>
      <source>Zone, too close</source>
      <translation>避让区：净距不足</translation>
    </message>
    <message>
      <source>Zone, under {spare:g} m to spare</source>
      <translation>避让区：余量不足 {spare:g} m</translation>
    </message>
    <message>
      <source>Zones</source>
      <translation>避让区</translation>
    </message>
    <message>
      <source>Zones checked: {count}, of which {assumed} assumed and {conflicting} conflicting.</source>
      <translation>已检查避让区 {count} 个，其中假定 {assumed} 个，资料矛盾 {conflicting} 个。</translation>
    </message>
    <message>
      <source>Zones checked: {count}. What they stand on was not recorded.</source>
      <translation>已检查避让区 {count} 个。其依据未作记录。</translation>
    </message>
    <message>
      <source>a date ({date})</source>
      <translation>日期（{date}）</translation>
    </message>
    <message>
      <source>a date as a code</source>
      <translation>日期作为代号</translation>
    </message>
    <message>
      <source>a file</source>
      <translation>文件</translation>
    </message>
    <message>
      <source>a list of pairs whose first numbers rise</source>
      <translation>由数对组成的列表，且各对的第一个数递增</translation>
    </message>
    <message>
      <source>a list of {count} numbers</source>
      <translation>由 {count} 个数组成的列表</translation>
    </message>
    <message>
      <source>a list that is not empty</source>
      <translation>非空列表</translation>
    </message>
    <message>
      <source>a name in quotes</source>
      <translation>带引号的名称</translation>
    </message>
    <message>
      <source>a number</source>
      <translation>数字</translation>
    </message>
    <message>
      <source>a number from {low:g} to {high:g}</source>
      <translation>{low:g} 至 {high:g} 之间的数</translation>
    </message>
    <message>
      <source>a point of intersection needs both its coordinates.</source>
      <translation>交点必须有两个坐标值。</translation>
    </message>
    <message>
      <source>a route needs its place on the map.</source>
      <translation>确定路径需要它在地图上的位置。</translation>
    </message>
    <message>
      <source>a section of keys</source>
      <translation>由若干参数组成的一节</translation>
    </message>
    <message>
      <source>a table of {names}</source>
      <translation>含 {names} 的表</translation>
    </message>
    <message>
      <source>a whole number from 1</source>
      <translation>不小于 1 的整数</translation>
    </message>
    <message>
      <source>above</source>
      <translation>上跨</translation>
    </message>
    <message>
      <source>above the ground</source>
      <translation>高于地面</translation>
    </message>
    <message>
      <source>above zone {name}</source>
      <translation>上跨避让区 {name}</translation>
    </message>
    <message>
      <source>abutment</source>
      <translation>桥台</translation>
    </message>
    <message>
      <source>all stops</source>
      <translation>站站停</translation>
    </message>
    <message>
      <source>another VPI has the same chainage, {chainage:,.2f} m.</source>
      <translation>另一个变坡点的里程与之相同，均为 {chainage:,.2f} m。</translation>
    </message>
    <message>
      <source>another row has the same chainage, {chainage:,.2f} m.</source>
      <translation>另有一行的里程相同，均为 {chainage:,.2f} m。</translation>
    </message>
    <message>
      <source>arial.ttf</source>
      <translation>simhei.ttf</translation>
    </message>
    <message>
      <source>as a station's own building</source>
      <translation>车站自身的建筑</translation>
    </message>
    <message>
      <source>as far as the next stratum</source>
      <translation>延伸至相邻地层</translation>
    </message>
    <message>
      <source>as footpaths, tracks and other things that do not block</source>
      <translation>步道、小路及其他不构成阻碍的要素</translation>
    </message>
    <message>
      <source>as they run along the line</source>
      <translation>沿线路走行</translation>
    </message>
    <message>
      <source>as tunnels and culverts</source>
      <translation>隧道和涵洞</translation>
    </message>
    <message>
      <source>assumed</source>
      <translation>假定</translation>
    </message>
    <message>
      <source>at least {limit:g}</source>
      <translation>不小于 {limit:g} 的数</translation>
    </message>
    <message>
      <source>at most {limit:g}</source>
      <translation>不大于 {limit:g} 的数</translation>
    </message>
    <message>
      <source>at the end of the stretch</source>
      <translation>（区段终点）</translation>
    </message>
    <message>
      <source>at the start of the stretch</source>
      <translation>（区段起点）</translation>
    </message>
    <message>
      <source>at {chainage:,.0f} m</source>
      <translation>里程 {chainage:,.0f} m 处</translation>
    </message>
    <message>
      <source>at-grade</source>
      <translation>地面线</translation>
    </message>
    <message>
      <source>below</source>
      <translation>下穿</translation>
    </message>
    <message>
      <source>below zone {name}</source>
      <translation>下穿避让区 {name}</translation>
    </message>
    <message>
      <source>blocked</source>
      <translation>被阻断</translation>
    </message>
    <message>
      <source>bored</source>
      <translation>盾构</translation>
    </message>
    <message>
      <source>bored tunnel</source>
      <translation>盾构隧道</translation>
    </message>
    <message>
      <source>borehole</source>
      <translation>钻孔</translation>
    </message>
    <message>
      <source>boreholes</source>
      <translation>钻孔</translation>
    </message>
    <message>
      <source>box</source>
      <translation>明挖箱型</translation>
    </message>
    <message>
      <source>brake</source>
      <translation>制动</translation>
    </message>
    <message>
      <source>building</source>
      <translation>建筑物</translation>
    </message>
    <message>
      <source>building cleared</source>
      <translation>建筑物拆除</translation>
    </message>
    <message>
      <source>chainage {value:,.1f} m is off the line, which runs from {start:,.1f} to {end:,.1f} m.</source>
      <translation>里程 {value:,.1f} m 不在线路范围（{start:,.1f} 至 {end:,.1f} m）内。</translation>
    </message>
    <message>
      <source>changed: decide again</source>
      <translation>已变化：请重新处置</translation>
    </message>
    <message>
      <source>clear</source>
      <translation>净距充足</translation>
    </message>
    <message>
      <source>clear by {clearance:.2f} m</source>
      <translation>净距 {clearance:.2f} m</translation>
    </message>
    <message>
      <source>clearance margin</source>
      <translation>安全净距</translation>
    </message>
    <message>
      <source>closed</source>
      <translation>封闭</translation>
    </message>
    <message>
      <source>coast</source>
      <translation>惰行</translation>
    </message>
    <message>
      <source>collar at the level of the DEM</source>
      <translation>孔口位于 DEM 标高</translation>
    </message>
    <message>
      <source>conflict</source>
      <translation>冲突</translation>
    </message>
    <message>
      <source>conflicting</source>
      <translation>资料矛盾</translation>
    </message>
    <message>
      <source>control</source>
      <translation>控制条件</translation>
    </message>
    <message>
      <source>control {name}</source>
      <translation>控制条件 {name}</translation>
    </message>
    <message>
      <source>corrected by the user</source>
      <translation>已由用户修正</translation>
    </message>
    <message>
      <source>crossing</source>
      <translation>交叉物</translation>
    </message>
    <message>
      <source>crossing {name}</source>
      <translation>交叉物 {name}</translation>
    </message>
    <message>
      <source>crossings</source>
      <translation>交叉物</translation>
    </message>
    <message>
      <source>cruise</source>
      <translation>巡航</translation>
    </message>
    <message>
      <source>culvert</source>
      <translation>涵洞</translation>
    </message>
    <message>
      <source>culverted</source>
      <translation>改涵</translation>
    </message>
    <message>
      <source>cut</source>
      <translation>挖方</translation>
    </message>
    <message>
      <source>cut-and-cover</source>
      <translation>明挖</translation>
    </message>
    <message>
      <source>cut-and-cover tunnel</source>
      <translation>明挖隧道</translation>
    </message>
    <message>
      <source>demolished</source>
      <translation>拆除</translation>
    </message>
    <message>
      <source>depth limit</source>
      <translation>最大埋深</translation>
    </message>
    <message>
      <source>depth of bored tunnel</source>
      <translation>盾构隧道埋深加价</translation>
    </message>
    <message>
      <source>depth of cut-and-cover</source>
      <translation>明挖隧道埋深加价</translation>
    </message>
    <message>
      <source>depth of station</source>
      <translation>车站埋深加价</translation>
    </message>
    <message>
      <source>depths in {unit}</source>
      <translation>以 {unit} 计的埋深</translation>
    </message>
    <message>
      <source>diversion</source>
      <translation>管线迁改</translation>
    </message>
    <message>
      <source>divert</source>
      <translation>可迁改</translation>
    </message>
    <message>
      <source>diverted</source>
      <translation>迁改</translation>
    </message>
    <message>
      <source>drawn</source>
      <translation>手绘</translation>
    </message>
    <message>
      <source>drawn by the user</source>
      <translation>由用户绘制</translation>
    </message>
    <message>
      <source>dug</source>
      <translation>挖穿</translation>
    </message>
    <message>
      <source>each</source>
      <translation>处</translation>
    </message>
    <message>
      <source>economics.exchange_rate converts nothing, since no price is the preset's.</source>
      <translation>economics.exchange_rate 没有换算任何价格，因为没有价格取自预设。</translation>
    </message>
    <message>
      <source>economics.exchange_rate is {rate:g}, but economics.currency is still CNY.</source>
      <translation>economics.exchange_rate 为 {rate:g}，但 economics.currency 仍为 CNY。</translation>
    </message>
    <message>
      <source>elevated</source>
      <translation>高架</translation>
    </message>
    <message>
      <source>elevated station</source>
      <translation>高架车站</translation>
    </message>
    <message>
      <source>embankment</source>
      <translation>路堤</translation>
    </message>
    <message>
      <source>fill</source>
      <translation>填方</translation>
    </message>
    <message>
      <source>forbid</source>
      <translation>禁止开挖</translation>
    </message>
    <message>
      <source>free</source>
      <translation>可开挖</translation>
    </message>
    <message>
      <source>from the ground down</source>
      <translation>自地面向下</translation>
    </message>
    <message>
      <source>from {old:g} to {new:g}{unit}</source>
      <translation>由 {old:g} 改为 {new:g}{unit}</translation>
    </message>
    <message>
      <source>from {start:,.0f} to {end:,.0f} m</source>
      <translation>里程 {start:,.0f} 至 {end:,.0f} m</translation>
    </message>
    <message>
      <source>geometry.min_gradient_permille is above geometry.max_gradient_permille.</source>
      <translation>geometry.min_gradient_permille 大于 geometry.max_gradient_permille。</translation>
    </message>
    <message>
      <source>geometry.{key} is {value:g}‰. Gradients are given in per mille: was {meant:g}‰ meant?</source>
      <translation>geometry.{key} 为 {value:g}‰。坡度以千分率计，是否应为 {meant:g}‰？</translation>
    </message>
    <message>
      <source>gone</source>
      <translation>已不存在</translation>
    </message>
    <message>
      <source>gradient limit</source>
      <translation>最大坡度</translation>
    </message>
    <message>
      <source>headroom {clearance:.2f} m</source>
      <translation>净空 {clearance:.2f} m</translation>
    </message>
    <message>
      <source>height limit</source>
      <translation>最大高度</translation>
    </message>
    <message>
      <source>height of station</source>
      <translation>车站高度加价</translation>
    </message>
    <message>
      <source>inbound</source>
      <translation>逆里程</translation>
    </message>
    <message>
      <source>info</source>
      <translation>提示</translation>
    </message>
    <message>
      <source>invert, centre or crown</source>
      <translation>管底、管中或管顶</translation>
    </message>
    <message>
      <source>it has no position and no chainage.</source>
      <translation>既没有位置，也没有里程。</translation>
    </message>
    <message>
      <source>it is a database, but not a GeoPackage</source>
      <translation>这是数据库，但不是 GeoPackage</translation>
    </message>
    <message>
      <source>it is a folder or a device</source>
      <translation>这是文件夹或设备</translation>
    </message>
    <message>
      <source>it is about as near to chainage {first:,.0f} m as to {second:,.0f} m. Move it nearer to one, or give it a chainage field.</source>
      <translation>它与里程 {first:,.0f} m 处和 {second:,.0f} m 处的距离相近。请将其移近其中一处，或为其提供 chainage（里程）字段。</translation>
    </message>
    <message>
      <source>it is listed twice, with different values.</source>
      <translation>重复出现，且数值不同。</translation>
    </message>
    <message>
      <source>it is open in another program, or is write-protected</source>
      <translation>该文件已在其他程序中打开，或受写保护</translation>
    </message>
    <message>
      <source>it lies {distance:,.0f} m from the line, and the limit is {limit:g} m. Move it, remove it, or raise STATION_OFFSET. SKIP_FAR_STATIONS leaves out such stations.</source>
      <translation>它距线路 {distance:,.0f} m，而限值为 {limit:g} m。请移动或删除它，或调大 STATION_OFFSET。SKIP_FAR_STATIONS 可略去此类车站。</translation>
    </message>
    <message>
      <source>it overlaps another with other prices, from chainage {chainage:,.0f} m.</source>
      <translation>自里程 {chainage:,.0f} m 起，与单价不同的另一地段重叠。</translation>
    </message>
    <message>
      <source>its bed, at {bed:g} m, lies above its surface. Give a depth as bed_depth.</source>
      <translation>其河床标高 {bed:g} m 高于水面。深度请填入 bed_depth。</translation>
    </message>
    <message>
      <source>its bottom, {bottom:g}, is above its top, {top:g}. Both must be levels.</source>
      <translation>其底部（{bottom:g}）高于顶部（{top:g}）。两者都必须是标高。</translation>
    </message>
    <message>
      <source>its chainage is {stated:,.0f} m, but it lies at {found:,.0f} m. It was made for another line, direction or start chainage.</source>
      <translation>其里程为 {stated:,.0f} m，实际却位于 {found:,.0f} m。它是按另一条线路、另一方向或另一起点里程生成的。</translation>
    </message>
    <message>
      <source>its coordinates in {crs} are nowhere near the line. Check the CRS.</source>
      <translation>其在 {crs} 中的坐标远离线路。请检查坐标系。</translation>
    </message>
    <message>
      <source>its folder does not exist</source>
      <translation>所在文件夹不存在</translation>
    </message>
    <message>
      <source>its kind is “{value}”, but must be water, road, rail or building.</source>
      <translation>其类别为“{value}”，但必须是 water、road、rail 或 building。</translation>
    </message>
    <message>
      <source>its level and structure left free</source>
      <translation>不限定其标高和敷设方式</translation>
    </message>
    <message>
      <source>its level left free</source>
      <translation>不限定其标高</translation>
    </message>
    <message>
      <source>its name is used twice, at chainage {first:,.0f} m and at {second:,.0f} m.</source>
      <translation>其名称重复，分别位于里程 {first:,.0f} m 和 {second:,.0f} m。</translation>
    </message>
    <message>
      <source>its radius is only {radius:g} m. Check the unit.</source>
      <translation>其半径仅为 {radius:g} m。请检查单位。</translation>
    </message>
    <message>
      <source>its transitions alone turn by more than the {angle:.2f}° between its straights. Shorten them, or raise the radius.</source>
      <translation>仅缓和曲线的转角就已超过两直线间的偏角 {angle:.2f}°。请缩短缓和曲线，或加大半径。</translation>
    </message>
    <message>
      <source>land at the surface</source>
      <translation>地面线用地</translation>
    </message>
    <message>
      <source>land for station</source>
      <translation>车站用地</translation>
    </message>
    <message>
      <source>land over tunnel</source>
      <translation>隧道上方用地</translation>
    </message>
    <message>
      <source>land under viaduct</source>
      <translation>高架桥下用地</translation>
    </message>
    <message>
      <source>launch of a bore</source>
      <translation>盾构始发或接收</translation>
    </message>
    <message>
      <source>leaning either way</source>
      <translation>可能向任一侧倾斜</translation>
    </message>
    <message>
      <source>least gradient</source>
      <translation>最小坡度</translation>
    </message>
    <message>
      <source>least shaft depth</source>
      <translation>风井最小深度</translation>
    </message>
    <message>
      <source>least slope length</source>
      <translation>最小坡段长度</translation>
    </message>
    <message>
      <source>least straight</source>
      <translation>最小夹直线长度</translation>
    </message>
    <message>
      <source>least tunnel depth</source>
      <translation>隧道最小埋深</translation>
    </message>
    <message>
      <source>levels in {unit}</source>
      <translation>以 {unit} 计的标高</translation>
    </message>
    <message>
      <source>lifted</source>
      <translation>取消</translation>
    </message>
    <message>
      <source>limit</source>
      <translation>限值</translation>
    </message>
    <message>
      <source>line in priced zone</source>
      <translation>计价避让区内的线路</translation>
    </message>
    <message>
      <source>line in stratum</source>
      <translation>地层内的线路</translation>
    </message>
    <message>
      <source>line {line}, {heading} ({value})</source>
      <translation>第 {line} 行，{heading}（{value}）</translation>
    </message>
    <message>
      <source>measured</source>
      <translation>实测</translation>
    </message>
    <message>
      <source>mined</source>
      <translation>暗挖</translation>
    </message>
    <message>
      <source>mined station</source>
      <translation>暗挖车站</translation>
    </message>
    <message>
      <source>no</source>
      <translation>否</translation>
    </message>
    <message>
      <source>no track lies within {limit:g} m of it. Move it, or raise STATION_OFFSET.</source>
      <translation>其周围 {limit:g} m 内没有轨道。请移动它，或调大 STATION_OFFSET。</translation>
    </message>
    <message>
      <source>obstacle</source>
      <translation>障碍物</translation>
    </message>
    <message>
      <source>obstacles</source>
      <translation>障碍物</translation>
    </message>
    <message>
      <source>one of {options}</source>
      <translation>{options} 之一</translation>
    </message>
    <message>
      <source>one or more [[services]] tables</source>
      <translation>一节或多节 [[services]]</translation>
    </message>
    <message>
      <source>open-cut</source>
      <translation>路堑</translation>
    </message>
    <message>
      <source>or collar at the level of the DEM</source>
      <translation>或孔口位于 DEM 标高</translation>
    </message>
    <message>
      <source>or lowered into the ground</source>
      <translation>或下移至地面以下</translation>
    </message>
    <message>
      <source>other methods from {start} to {end}, such as {new} for {old}</source>
      <translation>{start} 至 {end} 改用其他工法，如以{new}代替{old}</translation>
    </message>
    <message>
      <source>outbound</source>
      <translation>顺里程</translation>
    </message>
    <message>
      <source>paid</source>
      <translation>付费穿过</translation>
    </message>
    <message>
      <source>pipeline</source>
      <translation>管线</translation>
    </message>
    <message>
      <source>pipelines</source>
      <translation>管线</translation>
    </message>
    <message>
      <source>portal</source>
      <translation>洞口</translation>
    </message>
    <message>
      <source>power</source>
      <translation>牵引</translation>
    </message>
    <message>
      <source>rail</source>
      <translation>铁路</translation>
    </message>
    <message>
      <source>rail {clearance:.2f} m below</source>
      <translation>轨面在其下 {clearance:.2f} m</translation>
    </message>
    <message>
      <source>rail {clearance:.2f} m below the bed</source>
      <translation>轨面在河床下 {clearance:.2f} m</translation>
    </message>
    <message>
      <source>railway closure</source>
      <translation>铁路封闭</translation>
    </message>
    <message>
      <source>removed</source>
      <translation>迁除</translation>
    </message>
    <message>
      <source>restricted</source>
      <translation>已有避让区</translation>
    </message>
    <message>
      <source>retaining wall</source>
      <translation>挡土墙</translation>
    </message>
    <message>
      <source>road</source>
      <translation>道路</translation>
    </message>
    <message>
      <source>road closure</source>
      <translation>道路封闭</translation>
    </message>
    <message>
      <source>rot must be cw or ccw, not "{text}".</source>
      <translation>rot 必须为 cw 或 ccw，而不是“{text}”。</translation>
    </message>
    <message>
      <source>running time</source>
      <translation>运行时间</translation>
    </message>
    <message>
      <source>service {number}</source>
      <translation>停站方案 {number}</translation>
    </message>
    <message>
      <source>shaft</source>
      <translation>风井</translation>
    </message>
    <message>
      <source>shaft {name}</source>
      <translation>风井 {name}</translation>
    </message>
    <message>
      <source>station at grade</source>
      <translation>地面站</translation>
    </message>
    <message>
      <source>station box</source>
      <translation>明挖车站</translation>
    </message>
    <message>
      <source>station in cut</source>
      <translation>路堑车站</translation>
    </message>
    <message>
      <source>station on a hillside</source>
      <translation>坡地车站加价</translation>
    </message>
    <message>
      <source>station on embankment</source>
      <translation>路堤车站</translation>
    </message>
    <message>
      <source>station on viaduct</source>
      <translation>高架桥上车站</translation>
    </message>
    <message>
      <source>station {name}</source>
      <translation>车站 {name}</translation>
    </message>
    <message>
      <source>station {name} {height:.1f} m higher</source>
      <translation>车站 {name} 抬高 {height:.1f} m</translation>
    </message>
    <message>
      <source>station {name} {height:.1f} m lower</source>
      <translation>车站 {name} 降低 {height:.1f} m</translation>
    </message>
    <message>
      <source>station {name} {new} instead of {old} ({rise:+.1f} m)</source>
      <translation>车站 {name} 由{old}改为{new}（{rise:+.1f} m）</translation>
    </message>
    <message>
      <source>straight between the holes</source>
      <translation>钻孔之间直线连接</translation>
    </message>
    <message>
      <source>stratum</source>
      <translation>地层</translation>
    </message>
    <message>
      <source>structures.allowed has underground and elevated but not surface, which lies between them. Add surface, or keep one of the two.</source>
      <translation>structures.allowed 含有 underground（地下）和 elevated（高架），却没有介于两者之间的 surface（地面）。请加入 surface，或只保留两者之一。</translation>
    </message>
    <message>
      <source>structures.methods and structures.allowed together leave no way to build the line.</source>
      <translation>structures.methods 和 structures.allowed 合在一起，使线路无法修建。</translation>
    </message>
    <message>
      <source>sump</source>
      <translation>排水泵房</translation>
    </message>
    <message>
      <source>supplement_percent of service {name} is {value:g}, less than one percent. Write 10 for ten percent.</source>
      <translation>停站方案 {name} 的 supplement_percent 为 {value:g}，不足百分之一。百分之十应写作 10。</translation>
    </message>
    <message>
      <source>support</source>
      <translation>桥墩</translation>
    </message>
    <message>
      <source>surface</source>
      <translation>地面</translation>
    </message>
    <message>
      <source>surface station</source>
      <translation>地面车站</translation>
    </message>
    <message>
      <source>switched off</source>
      <translation>已停用</translation>
    </message>
    <message>
      <source>the allowed methods ({methods})</source>
      <translation>允许的工法（{methods}）</translation>
    </message>
    <message>
      <source>the allowed structures ({kinds})</source>
      <translation>允许的敷设方式（{kinds}）</translation>
    </message>
    <message>
      <source>the count never reaches {back:,.3f} m after the break before it. List each break once, in order along the line.</source>
      <translation>在前一处断链之后，里程不会到达 {back:,.3f} m。请沿线路方向依次列出各断链，每处只列一次。</translation>
    </message>
    <message>
      <source>the depth limit of {limit:g} m</source>
      <translation>最大埋深 {limit:g} m</translation>
    </message>
    <message>
      <source>the end of the line</source>
      <translation>线路终点</translation>
    </message>
    <message>
      <source>the gradient limit of {limit:g}‰</source>
      <translation>最大坡度 {limit:g}‰</translation>
    </message>
    <message>
      <source>the gradients allowed at platforms</source>
      <translation>站台允许的坡度</translation>
    </message>
    <message>
      <source>the height limit of {limit:g} m</source>
      <translation>最大高度 {limit:g} m</translation>
    </message>
    <message>
      <source>the hole {hole} is listed twice, in different places.</source>
      <translation>钻孔 {hole} 出现两次，且位置不同。</translation>
    </message>
    <message>
      <source>the key {key} is given twice</source>
      <translation>参数 {key} 重复出现</translation>
    </message>
    <message>
      <source>the least gradient of {limit:g}‰</source>
      <translation>最小坡度 {limit:g}‰</translation>
    </message>
    <message>
      <source>the least slope length of {limit:g} m</source>
      <translation>最小坡段长度 {limit:g} m</translation>
    </message>
    <message>
      <source>the line turns back on itself here.</source>
      <translation>线路在此处折返。</translation>
    </message>
    <message>
      <source>the lowest rail level, {low:g} m, is above the highest, {high:g} m.</source>
      <translation>最低轨面标高（{low:g} m）高于最高轨面标高（{high:g} m）。</translation>
    </message>
    <message>
      <source>the number 1 or 2, without quotes</source>
      <translation>不带引号的数字 1 或 2</translation>
    </message>
    <message>
      <source>the start of the line</source>
      <translation>线路起点</translation>
    </message>
    <message>
      <source>the straight from here to {name} is {length:,.2f} m too short for its curves. If the points lie on the line, and are not points of intersection, set {read_as}.</source>
      <translation>从此处到 {name} 的直线边比曲线所需的短 {length:,.2f} m。如果这些点位于线路上而不是交点，请设置 {read_as}。</translation>
    </message>
    <message>
      <source>this is a polygon, and a line is needed.</source>
      <translation>这是面要素，而此处需要线。</translation>
    </message>
    <message>
      <source>this is a polygon. Give polygons as OBSTACLES.</source>
      <translation>这是面要素。面要素请通过“障碍物”（OBSTACLES）提供。</translation>
    </message>
    <message>
      <source>through</source>
      <translation>穿过</translation>
    </message>
    <message>
      <source>through zone {name}</source>
      <translation>穿过避让区 {name}</translation>
    </message>
    <message>
      <source>tight</source>
      <translation>净距紧张</translation>
    </message>
    <message>
      <source>track</source>
      <translation>轨道</translation>
    </message>
    <message>
      <source>true or false</source>
      <translation>true 或 false</translation>
    </message>
    <message>
      <source>two numbers, the smaller first</source>
      <translation>两个数，较小者在前</translation>
    </message>
    <message>
      <source>underground</source>
      <translation>地下</translation>
    </message>
    <message>
      <source>underground station</source>
      <translation>地下车站</translation>
    </message>
    <message>
      <source>unknown</source>
      <translation>未知</translation>
    </message>
    <message>
      <source>up to the ground</source>
      <translation>上至地面</translation>
    </message>
    <message>
      <source>usual for the paper</source>
      <translation>按图幅的常用值</translation>
    </message>
    <message>
      <source>vertical curve radius</source>
      <translation>竖曲线半径</translation>
    </message>
    <message>
      <source>vertical curves of radius {radius:,.0f} m with {straight:g} m between them</source>
      <translation>竖曲线半径 {radius:,.0f} m 及夹直线长度 {straight:g} m</translation>
    </message>
    <message>
      <source>viaduct</source>
      <translation>高架桥</translation>
    </message>
    <message>
      <source>viaduct deck</source>
      <translation>高架桥梁体</translation>
    </message>
    <message>
      <source>violation</source>
      <translation>违规</translation>
    </message>
    <message>
      <source>warning</source>
      <translation>警告</translation>
    </message>
    <message>
      <source>water</source>
      <translation>水体</translation>
    </message>
    <message>
      <source>years</source>
      <translation>年</translation>
    </message>
    <message>
      <source>yes</source>
      <translation>是</translation>
    </message>
    <message>
      <source>zone</source>
      <translation>避让区</translation>
    </message>
    <message>
      <source>zone {name}</source>
      <translation>避让区 {name}</translation>
    </message>
    <message>
      <source>{algorithm} does not take {word}.</source>
      <translation>{algorithm} 不接受 {word}。</translation>
    </message>
    <message>
      <source>{algorithm} needs {names}. See metro-profile {algorithm} --help.</source>
      <translation>{algorithm} 需要 {names}。参见 metro-profile {algorithm} --help。</translation>
    </message>
    <message>
      <source>{cause} Say which field holds it, as with {read_as}.</source>
      <translation>{cause}请指明对应字段，例如 {read_as}。</translation>
    </message>
    <message>
      <source>{chainage}: rail {rail} m, ground {ground} m, {gradient}</source>
      <translation>{chainage}：轨面 {rail} m，地面 {ground} m，{gradient}</translation>
    </message>
    <message>
      <source>{count} more are listed in the checks, the summary and the report.</source>
      <translation>另有 {count} 项，见检查结果、结果摘要和报告。</translation>
    </message>
    <message>
      <source>{count} more are under Checks and warnings.</source>
      <translation>另有 {count} 条见“检查与警告”。</translation>
    </message>
    <message>
      <source>{count} more zones, with more to spare, are in the layer of zone clearances.</source>
      <translation>另有 {count} 个余量更大的避让区，见“避让区净距”图层。</translation>
    </message>
    <message>
      <source>{count} sheets are too many for one picture. Choose one with SHEET, or a PDF.</source>
      <translation>{count} 张图纸无法放入一幅图片。请用 SHEET 选择一张，或改用 PDF。</translation>
    </message>
    <message>
      <source>{crs} is in degrees, and a projected CRS is needed.</source>
      <translation>{crs} 以度为单位，而此处需要投影坐标系。</translation>
    </message>
    <message>
      <source>{crs} is not true to scale where the line is: 1 m there measures {scale:.4f} m.</source>
      <translation>{crs} 在线路所在位置的长度变形过大：实地 1 m 在其中量得 {scale:.4f} m。</translation>
    </message>
    <message>
      <source>{currency} a year</source>
      <translation>{currency}/年</translation>
    </message>
    <message>
      <source>{decision} Reason: {reason}</source>
      <translation>{decision}理由：{reason}</translation>
    </message>
    <message>
      <source>{depth:g} m down</source>
      <translation>向下 {depth:g} m</translation>
    </message>
    <message>
      <source>{differences}: {extra:+,.0f} {currency} a year ({share:+.2f}%).</source>
      <translation>{differences}：每年 {extra:+,.0f} {currency}（{share:+.2f}%）。</translation>
    </message>
    <message>
      <source>{differences}: {own:+,.0f} {currency} a year on the objective, {extra:+,.0f} in all.</source>
      <translation>{differences}：优化目标每年 {own:+,.0f} {currency}，总费用 {extra:+,.0f}。</translation>
    </message>
    <message>
      <source>{differences}; and {count} more</source>
      <translation>{differences}；另有 {count} 处</translation>
    </message>
    <message>
      <source>{field} is empty, so the depths of the strata below it are not known.</source>
      <translation>{field} 为空，因此无法确定其下各地层的深度。</translation>
    </message>
    <message>
      <source>{field} is empty.</source>
      <translation>{field} 为空。</translation>
    </message>
    <message>
      <source>{field} is not a point, line or polygon in WKT.</source>
      <translation>{field} 不是 WKT 格式的点、线或面。</translation>
    </message>
    <message>
      <source>{field} is {value:g}, but must be {limit:g} or less.</source>
      <translation>{field} 为 {value:g}，但必须不大于 {limit:g}。</translation>
    </message>
    <message>
      <source>{field} is {value:g}, but must be {limit:g} or more.</source>
      <translation>{field} 为 {value:g}，但必须不小于 {limit:g}。</translation>
    </message>
    <message>
      <source>{field} is “{value}”, but must be underground, surface, elevated or empty.</source>
      <translation>{field} 为“{value}”，但必须是 underground（地下）、surface（地面）、elevated（高架）或留空。</translation>
    </message>
    <message>
      <source>{field} is “{value}”, but must be yes or no.</source>
      <translation>{field} 为“{value}”，但必须是 yes 或 no。</translation>
    </message>
    <message>
      <source>{field} is “{value}”, in hundreds of feet or of metres, and the line's CRS is not in feet. End the field's name in _ft or _m, or write it as K12+345.6.</source>
      <translation>{field} 为“{value}”，以百英尺或百米计，而线路的坐标系不以英尺为单位。请在字段名末尾加 _ft 或 _m，或写成 K12+345.6。</translation>
    </message>
    <message>
      <source>{field} is “{value}”, which a chainage break skips: {breaks}.</source>
      <translation>{field} 为“{value}”，位于短链跳过的范围内：{breaks}。</translation>
    </message>
    <message>
      <source>{field} is “{value}”, which is not a number.</source>
      <translation>{field} 为“{value}”，不是数字。</translation>
    </message>
    <message>
      <source>{field} is “{value}”, which may be a decimal or a number of thousands. Write it without a mark for thousands, or with one more decimal.</source>
      <translation>{field} 为“{value}”，无法区分其中是小数点还是千位分隔符。请去掉千位分隔符，或多写一位小数。</translation>
    </message>
    <message>
      <source>{field} is “{value}”, which occurs on both sides of a chainage break: {breaks}. Write BK after it for the place before the break, or AH for the one after.</source>
      <translation>{field} 为“{value}”，在断链两侧各出现一次：{breaks}。请在其后写 BK 表示断链前，或写 AH 表示断链后。</translation>
    </message>
    <message>
      <source>{field} is “{value}”. Write a chainage in metres, or as K12+345.6.</source>
      <translation>{field} 为“{value}”。里程请以米为单位填写，或写成 K12+345.6 的形式。</translation>
    </message>
    <message>
      <source>{field} must be “depth dip azimuth; depth dip azimuth; …”.</source>
      <translation>{field} 必须写成“深度 倾角 方位角; 深度 倾角 方位角; …”。</translation>
    </message>
    <message>
      <source>{file} cannot be read as {encoding}. Save it as UTF-8, or name its true encoding in its first line.</source>
      <translation>无法按 {encoding} 编码读取 {file}。请另存为 UTF-8，或在首行声明其实际编码。</translation>
    </message>
    <message>
      <source>{file} cannot be read: {reason}</source>
      <translation>无法读取 {file}：{reason}</translation>
    </message>
    <message>
      <source>{file} gives levels in another unit than lengths. Check a level that you know.</source>
      <translation>{file} 中标高与长度的单位不同。请用一处已知标高核对。</translation>
    </message>
    <message>
      <source>{file} has a DOCTYPE. LandXML needs none, and its entities are never expanded. Remove it.</source>
      <translation>{file} 含有 DOCTYPE。LandXML 不需要它，其中的实体也不会被展开。请将其删除。</translation>
    </message>
    <message>
      <source>{file} has no header row that names its columns.</source>
      <translation>{file} 没有写明列名的表头行。</translation>
    </message>
    <message>
      <source>{file} has no holes: an AGS file lists them in a LOCA or HOLE group.</source>
      <translation>{file} 中没有钻孔：AGS 文件应在 LOCA 或 HOLE 数据组中列出钻孔。</translation>
    </message>
    <message>
      <source>{file} has no sheet {sheet}. Its sheets are: {sheets}.</source>
      <translation>{file} 中没有工作表 {sheet}。现有工作表：{sheets}。</translation>
    </message>
    <message>
      <source>{file} has several sheets with a table: {sheets}. Choose one.</source>
      <translation>{file} 中有多个工作表含有表格：{sheets}。请选择一个。</translation>
    </message>
    <message>
      <source>{file} holds no alignment.</source>
      <translation>{file} 中没有线路中线。</translation>
    </message>
    <message>
      <source>{file} holds {size:,.0f} MB, and the limit is {limit:,.0f} MB.</source>
      <translation>{file} 的大小为 {size:,.0f} MB，上限为 {limit:,.0f} MB。</translation>
    </message>
    <message>
      <source>{file} is beyond the limit of {size:.0f} GB, or of {count:,} elements of alignments and points. Export the alignment alone.</source>
      <translation>{file} 超出上限：文件不得大于 {size:.0f} GB，线路和点的元素不得多于 {count:,} 个。请单独导出该线路。</translation>
    </message>
    <message>
      <source>{file} is not LandXML: its first element is {element}.</source>
      <translation>{file} 不是 LandXML 文件：其第一个元素是 {element}。</translation>
    </message>
    <message>
      <source>{file} is not a readable XLSX workbook. Save it again, with no password.</source>
      <translation>{file} 不是可读取的 XLSX 工作簿。请重新保存，且不要设置密码。</translation>
    </message>
    <message>
      <source>{file} is not text in Unicode or a usual code page. Save it as UTF-8.</source>
      <translation>{file} 不是 Unicode 或常用代码页的文本。请将其另存为 UTF-8。</translation>
    </message>
    <message>
      <source>{file} is not well-formed XML: {reason}.</source>
      <translation>{file} 不是格式正确的 XML：{reason}。</translation>
    </message>
    <message>
      <source>{file} names no grid that is known, so the holes have no CRS. Set CRS.</source>
      <translation>{file} 未声明可识别的坐标系，因此钻孔没有坐标系。请设置 CRS。</translation>
    </message>
    <message>
      <source>{file} was read as {encoding}, but may be in {rival}. If its names look wrong, write the right encoding in a .cpg file beside it.</source>
      <translation>{file} 已按 {encoding} 读取，但也可能是 {rival}。若名称显示有误，请在同名 .cpg 文件中写明正确的编码。</translation>
    </message>
    <message>
      <source>{file}, line {line}, {element}: {message}</source>
      <translation>{file} 第 {line} 行，{element}：{message}</translation>
    </message>
    <message>
      <source>{file}, line {line}: the hole {name} is listed twice.</source>
      <translation>{file} 第 {line} 行：钻孔 {name} 重复出现。</translation>
    </message>
    <message>
      <source>{file}, line {line}: there are {count} values for {expected} headings.</source>
      <translation>{file} 第 {line} 行：表头有 {expected} 项，却有 {count} 个值。</translation>
    </message>
    <message>
      <source>{file}, line {line}: {heading} is “{value}”, which is not a number.</source>
      <translation>{file} 第 {line} 行：{heading} 为“{value}”，不是数字。</translation>
    </message>
    <message>
      <source>{file}, row {row}: a quotation mark is opened and not closed.</source>
      <translation>{file} 第 {row} 行：引号未闭合。</translation>
    </message>
    <message>
      <source>{file}, row {row}: there are more cells than the header has. Put quotes around values that hold the separator.</source>
      <translation>{file} 第 {row} 行：单元格多于表头的列数。含有分隔符的值请加引号。</translation>
    </message>
    <message>
      <source>{file}: holes have no coordinates ({count}): {names}.</source>
      <translation>{file}：以下钻孔没有坐标（{count} 个）：{names}。</translation>
    </message>
    <message>
      <source>{file}: the unit “{unit}” of {heading} is not m, cm, mm or ft.</source>
      <translation>{file}：{heading} 的单位“{unit}”不是 m、cm、mm 或 ft。</translation>
    </message>
    <message>
      <source>{file}: values that are no plain numbers were taken as the number in them, or else as unknown ({count}): {names}.</source>
      <translation>{file}：不是纯数字的值按其中的数字读取，没有数字的视为未知（{count}）：{names}。</translation>
    </message>
    <message>
      <source>{file}: {holes} holes and {strata} strata.</source>
      <translation>{file}：{holes} 个钻孔，{strata} 个地层。</translation>
    </message>
    <message>
      <source>{first} with {others}</source>
      <translation>{first}与{others}</translation>
    </message>
    <message>
      <source>{flag} is given twice, but takes one value.</source>
      <translation>{flag} 出现了两次，但只接受一个值。</translation>
    </message>
    <message>
      <source>{format} export needs the Python library {library}, which cannot be loaded ({reason}). The other formats work without it.
For the command, run: python -m pip install "{requirement}"
For QGIS, run the same with QGIS's own Python and restart QGIS: on Windows in the OSGeo4W Shell; on macOS with the python3 inside the QGIS application; on Linux as python3, adding --user --break-system-packages.</source>
      <translation>导出 {format} 需要 Python 库 {library}，但该库无法加载（{reason}）。其他格式不受影响。
使用命令行时，请运行：python -m pip install "{requirement}"
使用 QGIS 时，请用 QGIS 自带的 Python 运行同一命令，然后重启 QGIS：Windows 上在 OSGeo4W Shell 中运行；macOS 上使用 QGIS 应用程序内的 python3；Linux 上改用 python3，并加上 --user --break-system-packages。</translation>
    </message>
    <message>
      <source>{input} has no use for {meaning}. The manual lists its fields.</source>
      <translation>{input} 用不到 {meaning}。手册列出了它的字段。</translation>
    </message>
    <message>
      <source>{journey}: {time:,.1f} s, {energy:,.1f} kWh.</source>
      <translation>{journey}：{time:,.1f} s，{energy:,.1f} kWh。</translation>
    </message>
    <message>
      <source>{label} ({name}) is required.</source>
      <translation>必须指定“{label}”（{name}）。</translation>
    </message>
    <message>
      <source>{layer} cannot be filtered by {condition}: {reason}. Its fields are: {fields}.</source>
      <translation>无法按 {condition} 筛选 {layer}：{reason}。其字段为：{fields}。</translation>
    </message>
    <message>
      <source>{layer} ends where it starts: it is a circle line.</source>
      <translation>{layer} 首尾相接：按环线处理。</translation>
    </message>
    <message>
      <source>{layer} gives its unit as “{unit}”, which was taken to mean metres.</source>
      <translation>{layer} 声明的单位为“{unit}”，已按米处理。</translation>
    </message>
    <message>
      <source>{layer} gives the ground from chainage {start:,.0f} to {end:,.0f} m.</source>
      <translation>里程 {start:,.0f} 至 {end:,.0f} m 的地面取自 {layer}。</translation>
    </message>
    <message>
      <source>{layer} has a CRS, but the line has none. Assign one, or set DEFAULT_CRS.</source>
      <translation>{layer} 有坐标系，而线路没有。请为线路指定坐标系，或设置“输入缺少坐标系时采用的坐标系”（DEFAULT_CRS）。</translation>
    </message>
    <message>
      <source>{layer} has a decision at chainage {chainage:,.0f} m, where the line no longer runs. Take that decision back, or start without the study.</source>
      <translation>{layer} 在里程 {chainage:,.0f} m 处有一项决定，但线路已不再经过该处。请撤回该决定，或不使用该方案档案。</translation>
    </message>
    <message>
      <source>{layer} has cells of exactly 0 far from the level of the ground around them. They were taken as nodata. If they are water, give its level as GROUND.</source>
      <translation>{layer} 中有恰好为 0 的像元，与周围地面标高相差很大，已按无数据处理。如果它们是水面，请用 GROUND 给出其标高。</translation>
    </message>
    <message>
      <source>{layer} has chainage breaks of its own, but those of {breaks} were used.</source>
      <translation>{layer} 自身带有断链，但采用了 {breaks} 中的断链。</translation>
    </message>
    <message>
      <source>{layer} has chainages of both tracks. All were taken as those of the line.</source>
      <translation>{layer} 中同时有左线和右线的里程，均按本线路的里程处理。</translation>
    </message>
    <message>
      <source>{layer} has no CRS, and fits both {crs} and {other}. Set DEFAULT_CRS.</source>
      <translation>{layer} 没有坐标系，且与 {crs} 和 {other} 都吻合。请设置“输入缺少坐标系时采用的坐标系”（DEFAULT_CRS）。</translation>
    </message>
    <message>
      <source>{layer} has no CRS, and its coordinates were taken to be metres.</source>
      <translation>{layer} 没有坐标系，其坐标已按米处理。</translation>
    </message>
    <message>
      <source>{layer} has no CRS, and lies far from the line in the CRS of every other input. Assign one, or set DEFAULT_CRS.</source>
      <translation>{layer} 没有坐标系，且按其他任何输入的坐标系都远离线路。请为其指定坐标系，或设置“输入缺少坐标系时采用的坐标系”（DEFAULT_CRS）。</translation>
    </message>
    <message>
      <source>{layer} has no CRS, and was taken to be in {crs}.</source>
      <translation>{layer} 没有坐标系，已按 {crs} 处理。</translation>
    </message>
    <message>
      <source>{layer} has no CRS. Assign one, or set DEFAULT_CRS.</source>
      <translation>{layer} 没有坐标系。请为其指定坐标系，或设置“输入缺少坐标系时采用的坐标系”（DEFAULT_CRS）。</translation>
    </message>
    <message>
      <source>{layer} has no Z and no field of levels or depths that is understood. Say which field holds them, as with {read_as}.</source>
      <translation>{layer} 没有 Z 值，也没有可识别的标高或埋深字段。请指明字段，例如 {read_as}。</translation>
    </message>
    <message>
      <source>{layer} has no band {band}: it has {count}.</source>
      <translation>{layer} 没有波段 {band}：它共有 {count} 个波段。</translation>
    </message>
    <message>
      <source>{layer} has no data from chainage {start:,.0f} to {end:,.0f} m. Fill the hole, or raise DEM_GAP from {limit:g} m to bridge it.</source>
      <translation>{layer} 在里程 {start:,.0f} 至 {end:,.0f} m 没有数据。请填补空缺，或加大“DEM 允许的最长空缺”（DEM_GAP，现为 {limit:g} m）以内插补齐。</translation>
    </message>
    <message>
      <source>{layer} has no field for the top, so each stratum starts where the last ends.</source>
      <translation>{layer} 没有层顶字段，因此各地层从上一层的层底开始。</translation>
    </message>
    <message>
      <source>{layer} has no field {name}. Its fields are: {fields}.</source>
      <translation>{layer} 没有字段 {name}。现有字段：{fields}。</translation>
    </message>
    <message>
      <source>{layer} has no geometry, and no fields x and y.</source>
      <translation>{layer} 没有几何图形，也没有 x 和 y 字段。</translation>
    </message>
    <message>
      <source>{layer} has no geometry, and no two fields that name the points of PIPE_NODES. Say which do, as with {read_as}.</source>
      <translation>{layer} 没有几何图形，也没有两个指向 PIPE_NODES 点号的字段。请指明字段，例如 {read_as}。</translation>
    </message>
    <message>
      <source>{layer} has no ground levels, in a field or as Z. Its fields are: {fields}. Name one with {read_as}.</source>
      <translation>{layer} 的字段和 Z 值中都没有地面标高。其字段有：{fields}。请用 {read_as} 指定一个。</translation>
    </message>
    <message>
      <source>{layer} has no levels on the line that are within DEM_GAP ({limit:g} m) of each other. Raise DEM_GAP, or leave out DEM or GROUND.</source>
      <translation>{layer} 在线路上没有间距在 DEM_GAP（{limit:g} m）以内的标高。请增大 DEM_GAP，或去掉 DEM 或 GROUND。</translation>
    </message>
    <message>
      <source>{layer} has no station {name}. Its stations include: {names}.</source>
      <translation>{layer} 中没有车站 {name}。其车站包括：{names}。</translation>
    </message>
    <message>
      <source>{layer} has radii, but its points were taken to lie on the line. If they are points of intersection, name them PI1, PI2 and so on.</source>
      <translation>{layer} 含有半径，但其各点按位于线路上处理。如果它们是交点，请命名为 JD1、JD2 等。</translation>
    </message>
    <message>
      <source>{layer} has several fields for {name}: {fields}. Keep one, or set {read_as}.</source>
      <translation>{layer} 有多个字段可作为 {name}：{fields}。请只保留一个，或设置 {read_as}。</translation>
    </message>
    <message>
      <source>{layer} has several fields that may be the ground: {fields}. Choose one, as with {read_as}.</source>
      <translation>{layer} 有多个字段可能是地面标高：{fields}。请选择一个，例如 {read_as}。</translation>
    </message>
    <message>
      <source>{layer} has the fields of an output, so its chainages are continuous.</source>
      <translation>{layer} 具有输出图层的字段，因此其里程为连续里程。</translation>
    </message>
    <message>
      <source>{layer} has too few levels near the line to give the ground.</source>
      <translation>{layer} 在线路附近的标高太少，无法确定地面。</translation>
    </message>
    <message>
      <source>{layer} has {count:,} features, and the limit is {limit:,}.</source>
      <translation>{layer} 有 {count:,} 个要素，上限为 {limit:,}。</translation>
    </message>
    <message>
      <source>{layer} has {count:,} vertices, and the limit is {limit:,}.</source>
      <translation>{layer} 有 {count:,} 个顶点，上限为 {limit:,}。</translation>
    </message>
    <message>
      <source>{layer} has {count} bands, and the first was used. DEM_BAND chooses another.</source>
      <translation>{layer} 有 {count} 个波段，已使用第一个。可用“DEM 波段”（DEM_BAND）另选。</translation>
    </message>
    <message>
      <source>{layer} holds no line, and no table of x and y with two rows or more.</source>
      <translation>{layer} 中既没有线，也没有至少两行的 x、y 坐标表。</translation>
    </message>
    <message>
      <source>{layer} holds no line.</source>
      <translation>{layer} 中没有线。</translation>
    </message>
    <message>
      <source>{layer} holds only whole numbers from 0 to 255, as a picture does. Check a level that you know.</source>
      <translation>{layer} 只含 0 至 255 的整数，与图片相同。请核对一处已知标高。</translation>
    </message>
    <message>
      <source>{layer} holds points of intersection, and the line follows their curves.</source>
      <translation>{layer} 为交点表，线路沿各交点的曲线生成。</translation>
    </message>
    <message>
      <source>{layer} holds two tracks at each chainage, from {narrowest:,.1f} to {widest:,.1f} m apart. The line is the centre between them.</source>
      <translation>{layer} 在每个里程处有两股轨道，线间距为 {narrowest:,.1f} 至 {widest:,.1f} m。线路取两者的中线。</translation>
    </message>
    <message>
      <source>{layer} holds two tracks, {first} and {second}, from {narrowest:,.1f} to {widest:,.1f} m apart. The line is the centre between them.</source>
      <translation>{layer} 含有 {first} 和 {second} 两股轨道，线间距为 {narrowest:,.1f} 至 {widest:,.1f} m。线路取两者的中线。</translation>
    </message>
    <message>
      <source>{layer} holds values that are no ground level. They were taken as nodata.</source>
      <translation>{layer} 含有不可能是地面标高的值，已按无数据处理。</translation>
    </message>
    <message>
      <source>{layer} holds {count} studies. Select or filter it to one.</source>
      <translation>{layer} 含有 {count} 个方案档案。请选择或筛选出一个。</translation>
    </message>
    <message>
      <source>{layer} is a picture: it holds colours, not levels. Choose the DEM itself. One that was saved as a rendered image must be saved again as raw data.</source>
      <translation>{layer} 是图片：其中是颜色而非标高。请选择 DEM 本身。若 DEM 被保存成了渲染图像，须按原始数据重新保存。</translation>
    </message>
    <message>
      <source>{layer} is counted from another start, so its chainage breaks were left out.</source>
      <translation>{layer} 改从其他起点计算里程，因此略去了其断链。</translation>
    </message>
    <message>
      <source>{layer} is empty, so the line was taken as straight.</source>
      <translation>{layer} 为空，因此全线按直线处理。</translation>
    </message>
    <message>
      <source>{layer} is empty.</source>
      <translation>{layer} 为空。</translation>
    </message>
    <message>
      <source>{layer} is no study. Give the Study output of a run, or its GeoPackage.</source>
      <translation>{layer} 不是方案档案。请提供某次运行输出的方案档案，或其 GeoPackage。</translation>
    </message>
    <message>
      <source>{layer} is not georeferenced.</source>
      <translation>{layer} 未经地理配准。</translation>
    </message>
    <message>
      <source>{layer} is only {length:.3f} m long. Check its CRS.</source>
      <translation>{layer} 仅长 {length:.3f} m。请检查其坐标系。</translation>
    </message>
    <message>
      <source>{layer} is {length:,.0f} km long, and the limit is {limit:,.0f} km.</source>
      <translation>{layer} 长 {length:,.0f} km，上限为 {limit:,.0f} km。</translation>
    </message>
    <message>
      <source>{layer} is {length:,.1f} m long, but its own chainages span {stated:,.1f} m. The measured length is used.</source>
      <translation>{layer} 量得长 {length:,.1f} m，而其自带的起终点里程相差 {stated:,.1f} m。以量得的长度为准。</translation>
    </message>
    <message>
      <source>{layer} looks like a hillshade or another grey picture, which holds no levels. Choose the DEM that it was made from. If it does hold levels, set DEM_UNIT.</source>
      <translation>{layer} 看起来是山体阴影或其他灰度图片，不含标高。请选择生成它的 DEM。如果它确实是标高，请设置 DEM_UNIT。</translation>
    </message>
    <message>
      <source>{layer} looks like a surface model, with buildings or trees: {count} blocks up to {height:.0f} m high stand on the line, the first at {chainage:,.0f} m. Their tops count as ground, which misplaces tunnels and viaducts. Use a terrain model or GROUND, or set DEM_SMOOTHING to over twice the length of a block.</source>
      <translation>{layer} 看起来是含建筑或树木的表面模型：线路上有 {count} 处凸起，最高 {height:.0f} m，第一处在 {chainage:,.0f} m。其顶面会被当作地面，使隧道和高架的位置出错。请改用地形模型或 GROUND，或将 DEM_SMOOTHING 设为凸起长度的两倍以上。</translation>
    </message>
    <message>
      <source>{layer} needs a field chainage, or contours or points. Its fields are: {fields}.</source>
      <translation>{layer} 需要 chainage 字段，或者等高线或点。其字段有：{fields}。</translation>
    </message>
    <message>
      <source>{layer} needs two VPIs or more.</source>
      <translation>{layer} 至少需要两个变坡点。</translation>
    </message>
    <message>
      <source>{layer} needs two stations or more, and has {count}.</source>
      <translation>{layer} 至少需要两座车站，现有 {count} 座。</translation>
    </message>
    <message>
      <source>{layer} runs from chainage {first:,.1f} to {last:,.1f} m, and the line from {start:,.1f} to {end:,.1f} m. Check START_CHAINAGE.</source>
      <translation>{layer} 的里程为 {first:,.1f} 至 {last:,.1f} m，而线路为 {start:,.1f} 至 {end:,.1f} m。请检查 START_CHAINAGE。</translation>
    </message>
    <message>
      <source>{layer} steps to cells of exactly 0 on the line, which were taken as true levels. If they only fill a hole, set its nodata value to 0.</source>
      <translation>{layer} 在线路上陡变为恰好为 0 的像元，已按真实标高处理。如果它们只是空洞的填充值，请将其无数据值设为 0。</translation>
    </message>
    <message>
      <source>{layer}, feature {id} ({name}): {cause}</source>
      <translation>{layer} 要素 {id}（{name}）：{cause}</translation>
    </message>
    <message>
      <source>{layer}, feature {id}: {cause}</source>
      <translation>{layer} 要素 {id}：{cause}</translation>
    </message>
    <message>
      <source>{layer}, row {id} ({name}): {cause}</source>
      <translation>{layer} 第 {id} 行（{name}）：{cause}</translation>
    </message>
    <message>
      <source>{layer}, row {id}: {cause}</source>
      <translation>{layer} 第 {id} 行：{cause}</translation>
    </message>
    <message>
      <source>{layer}: PIPE_REFERENCE is {reference}, but the name of {field} says otherwise. Say what the field means with READ_AS, or leave PIPE_REFERENCE automatic.</source>
      <translation>{layer}：PIPE_REFERENCE 为 {reference}，但 {field} 的名称与之不符。请用 READ_AS 说明该字段的含义，或将 PIPE_REFERENCE 保持为自动。</translation>
    </message>
    <message>
      <source>{layer}: a route is counted from its own start, and not as the layer is.</source>
      <translation>{layer}：路径从自身起点计算里程，不沿用图层的里程。</translation>
    </message>
    <message>
      <source>{layer}: a spreadsheet has turned codes into dates, so each was matched as day and month in either order ({count}): {names}.</source>
      <translation>{layer}：电子表格把代号变成了日期，已按月、日的两种顺序分别匹配（{count} 个）：{names}。</translation>
    </message>
    <message>
      <source>{layer}: breaks beyond the line's ends were left out ({count}): {names}.</source>
      <translation>{layer}：已略去线路两端以外的断链（{count}）：{names}。</translation>
    </message>
    <message>
      <source>{layer}: breaks that lie between two rows were put at the second ({count}): {names}. CHAINAGE_BREAKS gives their true places.</source>
      <translation>{layer}：位于两行之间的断链已置于后一行处（{count}）：{names}。可用 CHAINAGE_BREAKS 给出其实际位置。</translation>
    </message>
    <message>
      <source>{layer}: by {field}, the holes would be more than {limit:g} m long. Give the unit, as with {read_as}.</source>
      <translation>{layer}：按 {field}，孔深将超过 {limit:g} m。请给出单位，例如 {read_as}。</translation>
    </message>
    <message>
      <source>{layer}: coastlines and underground buildings are not read ({count}): {names}. Draw the water as a polygon, and give a building as an obstacle.</source>
      <translation>{layer}：海岸线和地下建筑不予读取（{count} 个）：{names}。请将水域绘成面，并将建筑作为障碍物提供。</translation>
    </message>
    <message>
      <source>{layer}: collar levels were taken from Z ({count}): {names}.</source>
      <translation>{layer}：孔口标高取自 Z 值（{count} 个）：{names}。</translation>
    </message>
    <message>
      <source>{layer}: collar levels were taken from the DEM ({count}): {names}.</source>
      <translation>{layer}：孔口标高取自 DEM（{count} 个）：{names}。</translation>
    </message>
    <message>
      <source>{layer}: collars lie more than {limit:g} m above or below the DEM ({count}): {names}. Check the unit and datum of both. In a river, the DEM shows the water and not the bed: give the river in CROSSINGS.</source>
      <translation>{layer}：以下孔口高于或低于 DEM 超过 {limit:g} m（{count} 个）：{names}。请核对两者的单位和高程基准。在河道中，DEM 反映的是水面而非河床：请在 CROSSINGS 中给出河流。</translation>
    </message>
    <message>
      <source>{layer}: controls that ask for nothing were left out ({count}): {names}.</source>
      <translation>{layer}：已忽略未提出任何要求的控制条件（{count} 个）：{names}。</translation>
    </message>
    <message>
      <source>{layer}: crossovers and sidings were left out ({count}): {names}.</source>
      <translation>{layer}：已略去渡线和配线（{count}）：{names}。</translation>
    </message>
    <message>
      <source>{layer}: features lie more than {limit:g} m below the ground ({count}): {names}. Check the unit and datum of their levels.</source>
      <translation>{layer}：以下要素低于地面超过 {limit:g} m（{count} 个）：{names}。请核对其标高的单位和高程基准。</translation>
    </message>
    <message>
      <source>{layer}: features lie well above the ground ({count}): {names}. Check the unit and datum of their levels.</source>
      <translation>{layer}：有要素明显高于地面（{count} 个）：{names}。请检查其标高的单位和高程基准。</translation>
    </message>
    <message>
      <source>{layer}: features near the line that stay outside its corridor of {width:g} m on each side make no zone ({count}): {names}.</source>
      <translation>{layer}：以下要素靠近线路，但未进入两侧各 {width:g} m 的线路走廊，不生成避让区（{count} 个）：{names}。</translation>
    </message>
    <message>
      <source>{layer}: features that are no lines were left out ({count}): {names}.</source>
      <translation>{layer}：已略去不是线的要素（{count}）：{names}。</translation>
    </message>
    <message>
      <source>{layer}: features that the line does not meet were left out ({count}): {names}.</source>
      <translation>{layer}：已忽略与线路不相交的要素（{count} 个）：{names}。</translation>
    </message>
    <message>
      <source>{layer}: features with no position were left out ({count}): {names}.</source>
      <translation>{layer}：已忽略没有位置的要素（{count} 个）：{names}。</translation>
    </message>
    <message>
      <source>{layer}: from {name} on, its chainages differ from those of the line that was built, by up to {distance:,.2f} m. Give any breaks as CHAINAGE_BREAKS.</source>
      <translation>{layer}：自 {name} 起，其里程与所生成线路的里程不符，最多相差 {distance:,.2f} m。如有断链，请用 CHAINAGE_BREAKS 给出。</translation>
    </message>
    <message>
      <source>{layer}: gaps in the line were closed ({count}, the widest {width:.2f} m).</source>
      <translation>{layer}：线路的缺口已连接（{count} 处，最大 {width:.2f} m）。</translation>
    </message>
    <message>
      <source>{layer}: holes are more than {limit:g} m long ({count}): {names}. Check the unit.</source>
      <translation>{layer}：以下钻孔的孔深超过 {limit:g} m（{count} 个）：{names}。请核对单位。</translation>
    </message>
    <message>
      <source>{layer}: holes end in a stratum to avoid, which may go deeper than its zone ({count}): {names}.</source>
      <translation>{layer}：以下钻孔终孔于须避让的地层内，该地层可能比其避让区更深（{count} 个）：{names}。</translation>
    </message>
    <message>
      <source>{layer}: holes have strata with no code or words to match, which make no zone ({count}): {names}.</source>
      <translation>{layer}：以下钻孔中有些地层没有可供匹配的代号或描述，不生成避让区（{count} 个）：{names}。</translation>
    </message>
    <message>
      <source>{layer}: holes more than {limit:g} m from the line were left out ({count}): {names}.</source>
      <translation>{layer}：已忽略距线路超过 {limit:g} m 的钻孔（{count} 个）：{names}。</translation>
    </message>
    <message>
      <source>{layer}: holes were bridged in a straight line ({count}), at chainage {names}.</source>
      <translation>{layer}：数据空缺已按直线内插补齐（{count} 处），里程为 {names}。</translation>
    </message>
    <message>
      <source>{layer}: holes with no strata were left out ({count}): {names}.</source>
      <translation>{layer}：已忽略没有地层的钻孔（{count} 个）：{names}。</translation>
    </message>
    <message>
      <source>{layer}: in OpenStreetMap level is a storey, so it was not used ({count}): {names}. Give a height in a field surface_level.</source>
      <translation>{layer}：OpenStreetMap 中的 level 表示楼层，因此未采用（{count} 个）：{names}。标高请填入字段 surface_level。</translation>
    </message>
    <message>
      <source>{layer}: inclined holes with no azimuth were taken to lean either way ({count}): {names}.</source>
      <translation>{layer}：没有方位角的斜孔已按可能向任一方向倾斜处理（{count} 个）：{names}。</translation>
    </message>
    <message>
      <source>{layer}: it is not clear what {field} measures. Set PIPE_REFERENCE.</source>
      <translation>{layer}：无法确定 {field} 的含义。请设置“管线标高数值的含义”（PIPE_REFERENCE）。</translation>
    </message>
    <message>
      <source>{layer}: it is not clear whether {field} holds depths or levels. Set STRATA_VALUES, or {depths} or {levels}.</source>
      <translation>{layer}：无法确定 {field} 是埋深还是标高。请设置 STRATA_VALUES，或 {depths}，或 {levels}。</translation>
    </message>
    <message>
      <source>{layer}: its own chainages have breaks ({count}): {names}. Typed chainages follow them.</source>
      <translation>{layer}：其自身里程有断链（{count}）：{names}。输入的里程按这些断链换算。</translation>
    </message>
    <message>
      <source>{layer}: left out, {reason}: {count}.</source>
      <translation>{layer}：未计入（{reason}）：{count} 个。</translation>
    </message>
    <message>
      <source>{layer}: levels lie far from the ground ({count}): {names}. Check their unit and datum.</source>
      <translation>{layer}：标高与地面相差过大（{count} 个）：{names}。请检查单位和高程基准。</translation>
    </message>
    <message>
      <source>{layer}: levels that are empty, impossible, or 0 far from all others were left out ({count}): {names}.</source>
      <translation>{layer}：已忽略为空、不可能或为 0 且远离其他值的标高（{count} 个）：{names}。</translation>
    </message>
    <message>
      <source>{layer}: lines were left out, as points are needed ({count}): {names}.</source>
      <translation>{layer}：此处需要点，已略去线（{count}）：{names}。</translation>
    </message>
    <message>
      <source>{layer}: no chainage is over {reach:g} m. If they are kilometres, end the names of the fields in _km.</source>
      <translation>{layer}：所有里程都不超过 {reach:g} m。如果单位是千米，请在字段名末尾加上 _km。</translation>
    </message>
    <message>
      <source>{layer}: no stratum near the line matches “{term}”, so it makes no zone. The codes near the line are: {codes}.</source>
      <translation>{layer}：线路附近没有与“{term}”匹配的地层，因此该项不生成避让区。线路附近的地层代号有：{codes}。</translation>
    </message>
    <message>
      <source>{layer}: no train can run from {first} to {second}. The tracks between them do not meet within LINE_GAP ({limit:g} m), or the train would have to reverse.</source>
      <translation>{layer}：列车无法从 {first} 运行到 {second}。其间的轨道在 LINE_GAP（{limit:g} m）内不相接，或列车必须折返。</translation>
    </message>
    <message>
      <source>{layer}: none of its {count:,} features lies within {distance:g} m of the line. If some should, check its CRS.</source>
      <translation>{layer}：其 {count:,} 个要素均不在线路 {distance:g} m 范围内。若本应有要素在此范围内，请检查其坐标系。</translation>
    </message>
    <message>
      <source>{layer}: obstacles of unknown width were given {size:g} m ({count}): {names}.</source>
      <translation>{layer}：宽度未知的障碍物已按 {size:g} m 取值（{count} 个）：{names}。</translation>
    </message>
    <message>
      <source>{layer}: obstacles with no bottom go {depth:g} m down ({count}): {names}.</source>
      <translation>{layer}：没有底部数值的障碍物按向下延伸 {depth:g} m 处理（{count} 个）：{names}。</translation>
    </message>
    <message>
      <source>{layer}: obstacles with no top reach up to the ground ({count}): {names}.</source>
      <translation>{layer}：没有顶部数值的障碍物按向上延伸至地面处理（{count} 个）：{names}。</translation>
    </message>
    <message>
      <source>{layer}: of points that are listed twice, the first was used ({count}): {names}.</source>
      <translation>{layer}：重复列出的点只采用第一个（{count} 个）：{names}。</translation>
    </message>
    <message>
      <source>{layer}: of points with one name, the nearest to the line was used ({count}): {names}.</source>
      <translation>{layer}：同名的点中采用了距线路最近的一个（{count}）：{names}。</translation>
    </message>
    <message>
      <source>{layer}: parts that repeat another or have no length were left out ({count}): {names}.</source>
      <translation>{layer}：已忽略重复或长度为零的线段（{count} 段）：{names}。</translation>
    </message>
    <message>
      <source>{layer}: pipes of unknown diameter were given {size:g} m ({count}): {names}.</source>
      <translation>{layer}：管径未知的管线已按 {size:g} m 取值（{count} 条）：{names}。</translation>
    </message>
    <message>
      <source>{layer}: pipes of unknown level were taken to lie anywhere from {top:g} to {bottom:g} m deep ({count}): {names}.</source>
      <translation>{layer}：标高未知的管线已按可能位于埋深 {top:g} 至 {bottom:g} m 之间的任意位置处理（{count} 条）：{names}。</translation>
    </message>
    <message>
      <source>{layer}: pipes that are only points make zones at those points, and not between them ({count}): {names}.</source>
      <translation>{layer}：仅以点表示的管线只在各点处生成避让区，点与点之间不生成（{count} 个）：{names}。</translation>
    </message>
    <message>
      <source>{layer}: places with two levels were given the lower ({count}), near chainage {names}.</source>
      <translation>{layer}：有两个标高的位置已取较低值（{count} 处），在里程 {names} 附近。</translation>
    </message>
    <message>
      <source>{layer}: points off the line were moved onto it ({count}): {names}.</source>
      <translation>{layer}：偏离线路的点已移至线路上（{count} 个）：{names}。</translation>
    </message>
    <message>
      <source>{layer}: points with no radius were left as corners ({count}): {names}.</source>
      <translation>{layer}：没有半径的点保留为折角（{count}）：{names}。</translation>
    </message>
    <message>
      <source>{layer}: rows outside the line's chainages, {start:,.0f} to {end:,.0f} m, were left out ({count}): {names}.</source>
      <translation>{layer}：已忽略线路里程范围（{start:,.0f} 至 {end:,.0f} m）之外的行（{count} 行）：{names}。</translation>
    </message>
    <message>
      <source>{layer}: rows that end before they start were turned round ({count}): {names}.</source>
      <translation>{layer}：终点里程小于起点里程的行已对调起终点（{count} 行）：{names}。</translation>
    </message>
    <message>
      <source>{layer}: rows with no hole belong to the hole above them ({count}): {names}.</source>
      <translation>{layer}：没有孔号的行已归入其上方的钻孔（{count} 行）：{names}。</translation>
    </message>
    <message>
      <source>{layer}: rows with no radius were taken as straight ({count}): {names}.</source>
      <translation>{layer}：没有半径的行已按直线处理（{count} 行）：{names}。</translation>
    </message>
    <message>
      <source>{layer}: stations far from the line were left out ({count}): {names}.</source>
      <translation>{layer}：已略去远离线路的车站（{count}）：{names}。</translation>
    </message>
    <message>
      <source>{layer}: strata of holes with no collar were left out ({count}): {names}.</source>
      <translation>{layer}：以下钻孔没有孔口记录，其地层已忽略（{count} 个）：{names}。</translation>
    </message>
    <message>
      <source>{layer}: strata with no top or no base were taken to reach the next ({count}), in {names}.</source>
      <translation>{layer}：缺少层顶或层底的地层已按延伸至相邻地层处理（{count} 处），所在钻孔：{names}。</translation>
    </message>
    <message>
      <source>{layer}: the design's prices fill in for empty ones ({count}): {names}.</source>
      <translation>{layer}：空缺的单价已采用设计参数中的单价（{count} 个）：{names}。</translation>
    </message>
    <message>
      <source>{layer}: the field {field} holds a term that is sought, so it is searched too. If it should not be, set {read_as}.</source>
      <translation>{layer}：字段 {field} 中含有所查找的词，因此也参与查找。若不应如此，请设置 {read_as}。</translation>
    </message>
    <message>
      <source>{layer}: the field {field} is not used, though it disagrees with {used}. If that is right, set {read_as}.</source>
      <translation>{layer}：字段 {field} 与 {used} 不一致，且未被使用。若确应如此，请设置 {read_as}。</translation>
    </message>
    <message>
      <source>{layer}: the field {field} is not used. Did you mean {name}?</source>
      <translation>{layer}：字段 {field} 未被使用。是否应为 {name}？</translation>
    </message>
    <message>
      <source>{layer}: the field {field} is not used. If it holds lengths of transitions, set {read_as}.</source>
      <translation>{layer}：未使用字段 {field}。如果它是缓和曲线长度，请设置 {read_as}。</translation>
    </message>
    <message>
      <source>{layer}: the field {field} looks like a level, depth or size, but is not used. Say what it means with READ_AS, or set {read_as}.</source>
      <translation>{layer}：字段 {field} 看似标高、埋深或尺寸，但未被使用。请用 READ_AS 说明其含义，或设置 {read_as}。</translation>
    </message>
    <message>
      <source>{layer}: the field {field} was taken to be {name}, cut short.</source>
      <translation>{layer}：字段 {field} 已视为被截短的 {name}。</translation>
    </message>
    <message>
      <source>{layer}: the levels are far apart ({count}), at chainage {names}.</source>
      <translation>{layer}：标高点过于稀疏（{count} 处），位于里程 {names}。</translation>
    </message>
    <message>
      <source>{layer}: the levels lie on one side of the line, up to {distance:.0f} m off, and were moved square onto it.</source>
      <translation>{layer}：标高点都在线路一侧，最远偏离 {distance:.0f} m，已垂直投影到线路上。</translation>
    </message>
    <message>
      <source>{layer}: the line branches at {place}, where the part {name} meets it. Pick one route with a selection or a filter (FILE|subset=SQL), or name its end stations in ROUTE_FROM and ROUTE_TO. SKIP_FAR_STATIONS leaves out the stations of other routes.</source>
      <translation>{layer}：线路在 {place} 处分岔，线段 {name} 在此接入。请用选择或筛选（FILE|subset=SQL）选出一条路径，或在 ROUTE_FROM 和 ROUTE_TO 中给出其两端车站。SKIP_FAR_STATIONS 可略去其他路径的车站。</translation>
    </message>
    <message>
      <source>{layer}: the line turns back on itself at {place}. It must be one centre line. Pick one with a filter, or with ROUTE_FROM and ROUTE_TO.</source>
      <translation>{layer}：线路在 {place} 处折返。它必须是一条中线。请用筛选，或用 ROUTE_FROM 和 ROUTE_TO 选出一条。</translation>
    </message>
    <message>
      <source>{layer}: the name {field} may have been cut short before its unit.</source>
      <translation>{layer}：字段名 {field} 可能被截短，丢失了末尾的单位。</translation>
    </message>
    <message>
      <source>{layer}: the part {name} ends at {place}, {width:,.1f} m from the rest of the line. Join the parts, or raise LINE_GAP from {limit:g} m. Of a network, pick one line with a filter, or with ROUTE_FROM and ROUTE_TO.</source>
      <translation>{layer}：线段 {name} 止于 {place}，距线路其余部分 {width:,.1f} m。请连接各段，或将 LINE_GAP 从 {limit:g} m 调大。若为线网，请用筛选，或用 ROUTE_FROM 和 ROUTE_TO 选出一条线路。</translation>
    </message>
    <message>
      <source>{layer}: the pipes were taken to be drawn from upstream to downstream.</source>
      <translation>{layer}：管线已按从上游向下游绘制处理。</translation>
    </message>
    <message>
      <source>{layer}: the pipes' levels come from {fields}.</source>
      <translation>{layer}：管线标高取自 {fields}。</translation>
    </message>
    <message>
      <source>{layer}: the route turns a square corner at junctions ({count}): {names}.</source>
      <translation>{layer}：路径在交汇处以直角转弯（{count}）：{names}。</translation>
    </message>
    <message>
      <source>{layer}: the rows are not in order of chainage, and were sorted.</source>
      <translation>{layer}：各行未按里程排列，已重新排序。</translation>
    </message>
    <message>
      <source>{layer}: the tops and bases of strata were taken as depths.</source>
      <translation>{layer}：层顶和层底已按深度处理。</translation>
    </message>
    <message>
      <source>{layer}: the tops and bases of strata were taken as levels.</source>
      <translation>{layer}：层顶和层底已按标高处理。</translation>
    </message>
    <message>
      <source>{layer}: the unit in the name of {field} is not known, and was ignored.</source>
      <translation>{layer}：无法识别字段名 {field} 中的单位，已忽略该单位。</translation>
    </message>
    <message>
      <source>{layer}: the unit of {field} is not supported. Give prices in single units of the design's currency, by the metre or square metre.</source>
      <translation>{layer}：不支持 {field} 的单位。单价请按设计参数中币种的基本单位（如元，而非万元）给出，以每米或每平方米计。</translation>
    </message>
    <message>
      <source>{layer}: two levels at one chainage make a step ({count}), at {names}.</source>
      <translation>{layer}：同一里程的两个标高构成台阶（{count} 处），位于 {names}。</translation>
    </message>
    <message>
      <source>{layer}: vertices where the line steps back were left out ({count}): {names}.</source>
      <translation>{layer}：已忽略使线路回退的顶点（{count} 个）：{names}。</translation>
    </message>
    <message>
      <source>{layer}: ways that run along the line also change to its other side ({count}): {names}. They are not taken as crossings; draw one that is as a polygon.</source>
      <translation>{layer}：沿线路走行的道路或铁路还转到了线路另一侧（{count} 个）：{names}。它们未作为交叉物；若确为交叉物，请绘成面。</translation>
    </message>
    <message>
      <source>{layer}: where parts overshoot or overlap, they were cut ({count}): {names}.</source>
      <translation>{layer}：已截去线段超出或重叠的部分（{count}）：{names}。</translation>
    </message>
    <message>
      <source>{layer}: where position and chainage disagree, the position was used ({count}): {names}.</source>
      <translation>{layer}：位置与里程不一致时，以位置为准（{count} 个）：{names}。</translation>
    </message>
    <message>
      <source>{layer}: where {field} names no one kind of structure, any was allowed ({count}): {names}.</source>
      <translation>{layer}：{field} 未指明唯一敷设方式的，允许任何方式（{count}）：{names}。</translation>
    </message>
    <message>
      <source>{layer}: x was taken as the northing and y as the easting.</source>
      <translation>{layer}：已将 x 视为北坐标，y 视为东坐标。</translation>
    </message>
    <message>
      <source>{layer}: zones with a price of 0 were taken as forbidden ({count}): {names}.</source>
      <translation>{layer}：穿越费用为 0 的避让区已按禁止穿过处理（{count} 个）：{names}。</translation>
    </message>
    <message>
      <source>{layer}: {bottom} is above {top}. If the values are depths, set {read_as}, or OBSTACLE_VALUES.</source>
      <translation>{layer}：{bottom} 高于 {top}。若这些值是埋深，请设置 {read_as} 或 OBSTACLE_VALUES。</translation>
    </message>
    <message>
      <source>{layer}: {count} crossings.</source>
      <translation>{layer}：{count} 处交叉物。</translation>
    </message>
    <message>
      <source>{layer}: {count} obstacles lie in the corridor.</source>
      <translation>{layer}：有 {count} 个障碍物位于线路走廊内。</translation>
    </message>
    <message>
      <source>{layer}: {count} of {total} holes lie within {limit:g} m of the line.</source>
      <translation>{layer}：{total} 个钻孔中有 {count} 个距线路不超过 {limit:g} m。</translation>
    </message>
    <message>
      <source>{layer}: {crossing} pipes cross the line, and {alongside} run alongside it.</source>
      <translation>{layer}：{crossing} 条管线与线路交叉，{alongside} 条与线路并行。</translation>
    </message>
    <message>
      <source>{layer}: {field} holds depths below the ground, but levels are needed.</source>
      <translation>{layer}：{field} 是地面以下的深度，而此处需要标高。</translation>
    </message>
    <message>
      <source>{layer}: {field} holds values that cannot be taken as they stand, so the zones allow for what they may mean ({count}): {names}.</source>
      <translation>{layer}：{field} 中有不能直接采用的值，避让区已涵盖其可能的含义（{count} 个）：{names}。</translation>
    </message>
    <message>
      <source>{layer}: {field} is more than {limit:g} m from the DEM, so the zones cover the levels on either datum ({count}): {names}. If the datum is the DEM's, set {read_as}.</source>
      <translation>{layer}：{field} 与 DEM 相差超过 {limit:g} m，避让区已涵盖两种高程基准下的标高（{count} 个）：{names}。若基准与 DEM 相同，请设置 {read_as}。</translation>
    </message>
    <message>
      <source>{layer}: {field} is not free, divert or forbid, and was taken as forbid ({count}): {names}.</source>
      <translation>{layer}：{field} 不是 free、divert 或 forbid，已按 forbid 处理（{count} 个）：{names}。</translation>
    </message>
    <message>
      <source>{layer}: {field} may be in {units}, so the zones allow for the largest. To settle it, set {read_as}.</source>
      <translation>{layer}：{field} 的单位可能是 {units}，避让区已按最大者处理。如需确定，请设置 {read_as}。</translation>
    </message>
    <message>
      <source>{layer}: {field} may be measured at the invert, centre or crown, so the zones cover all three. To narrow them, set {read_as} or its like.</source>
      <translation>{layer}：{field} 可能量至管底、管中或管顶，避让区已涵盖这三种情况。如需缩小，请设置 {read_as} 或类似内容。</translation>
    </message>
    <message>
      <source>{layer}: {field} may count from the horizontal or from the vertical. Set BOREHOLE_ANGLE.</source>
      <translation>{layer}：无法确定 {field} 从水平面还是从铅垂线起算。请设置“斜孔角度的起算方向”（BOREHOLE_ANGLE）。</translation>
    </message>
    <message>
      <source>{layer}: {field} runs from {low:g} to {high:g}, so its unit is not clear. Set {read_as}.</source>
      <translation>{layer}：{field} 的范围为 {low:g} 至 {high:g}，单位不明确。请设置 {read_as}。</translation>
    </message>
    <message>
      <source>{layer}: {field} was taken as the angle from the horizontal.</source>
      <translation>{layer}：{field} 已按与水平面的夹角处理。</translation>
    </message>
    <message>
      <source>{layer}: {field} was taken as the angle from the vertical.</source>
      <translation>{layer}：{field} 已按与铅垂线的夹角处理。</translation>
    </message>
    <message>
      <source>{layer}: {field} was taken to be in the unit of the coordinates.</source>
      <translation>{layer}：{field} 按坐标的单位处理。</translation>
    </message>
    <message>
      <source>{layer}: {field} was taken to be in {unit}, as {sister} is.</source>
      <translation>{layer}：{field} 的单位已按 {unit} 处理，与 {sister} 相同。</translation>
    </message>
    <message>
      <source>{layer}: {field} was taken to be in {unit}.</source>
      <translation>{layer}：{field} 的单位已按 {unit} 处理。</translation>
    </message>
    <message>
      <source>{layer}: {field} would put {names} about {distance:,.0f} m above the ground.</source>
      <translation>{layer}：按 {field}，{names} 将位于地面以上约 {distance:,.0f} m。</translation>
    </message>
    <message>
      <source>{layer}: {field} would put {names} about {distance:,.0f} m below the ground.</source>
      <translation>{layer}：按 {field}，{names} 将位于地面以下约 {distance:,.0f} m。</translation>
    </message>
    <message>
      <source>{layer}: {field}: {reason} To settle it, set {read_as}.</source>
      <translation>{layer}：{field}：{reason}如需确定，请设置 {read_as}。</translation>
    </message>
    <message>
      <source>{layer}: {first} and {second} are both at chainage {chainage:,.0f} m.</source>
      <translation>{layer}：{first} 和 {second} 都位于里程 {chainage:,.0f} m。</translation>
    </message>
    <message>
      <source>{layer}: {first} and {second} disagree, so the zones cover both ({count}): {names}. If one is wrong, set it aside, as with {read_as}.</source>
      <translation>{layer}：{first} 与 {second} 不一致，避让区已涵盖两者（{count} 个）：{names}。若其中之一有误，请将其排除，例如 {read_as}。</translation>
    </message>
    <message>
      <source>{lower} must be less than {higher}.</source>
      <translation>{lower} 必须小于 {higher}。</translation>
    </message>
    <message>
      <source>{name} (alongside)</source>
      <translation>{name}（并行）</translation>
    </message>
    <message>
      <source>{name} (depth assumed)</source>
      <translation>{name}（埋深为假定值）</translation>
    </message>
    <message>
      <source>{name} cannot be {value}. Choose one of: {choices}.</source>
      <translation>{name} 不能为 {value}。请选择以下之一：{choices}。</translation>
    </message>
    <message>
      <source>{name} has changed in the inputs, so it counts as found until it is decided again.</source>
      <translation>{name} 在输入中已有变化，在重新作出决定之前按原始资料计。</translation>
    </message>
    <message>
      <source>{name} holds several rasters. Name one as FILE:NAME: {names}.</source>
      <translation>{name} 含有多个栅格。请以“文件:名称”的形式指定其一：{names}。</translation>
    </message>
    <message>
      <source>{name} is needed.</source>
      <translation>需要提供 {name}。</translation>
    </message>
    <message>
      <source>{name} is no longer in the inputs, so the decision about it has no effect.</source>
      <translation>输入中已没有 {name}，有关它的决定不再起作用。</translation>
    </message>
    <message>
      <source>{name} is required.</source>
      <translation>必须指定 {name}。</translation>
    </message>
    <message>
      <source>{name} is set to selected features only, but none is selected.</source>
      <translation>{name}设为仅使用选中的要素，但没有选中任何要素。</translation>
    </message>
    <message>
      <source>{name} is switched off, and is not checked.</source>
      <translation>{name} 已停用，不作检查。</translation>
    </message>
    <message>
      <source>{name} is {path}, but must end in one of: {endings}.</source>
      <translation>{name} 为 {path}，但其扩展名必须是以下之一：{endings}。</translation>
    </message>
    <message>
      <source>{name} is {value}, but must be {expected}.</source>
      <translation>{name} 为 {value}，但必须是：{expected}。</translation>
    </message>
    <message>
      <source>{name} must be a number from {low:g} to {high:g}, not {value}.</source>
      <translation>{name} 必须是 {low:g} 至 {high:g} 之间的数，而不是 {value}。</translation>
    </message>
    <message>
      <source>{name} must be a whole number, not {value:g}.</source>
      <translation>{name} 必须是整数，不能是 {value:g}。</translation>
    </message>
    <message>
      <source>{name} takes one value, not several.</source>
      <translation>{name} 只接受一个值，不能有多个。</translation>
    </message>
    <message>
      <source>{name} was corrected to levels {bottom:.2f} to {top:.2f} m, from {was_bottom:.2f} to {was_top:.2f} m.</source>
      <translation>{name} 的标高已修正为 {bottom:.2f} 至 {top:.2f} m，原为 {was_bottom:.2f} 至 {was_top:.2f} m。</translation>
    </message>
    <message>
      <source>{name} was drawn from level {bottom:.2f} to {top:.2f} m.</source>
      <translation>{name} 为手绘避让区，标高 {bottom:.2f} 至 {top:.2f} m。</translation>
    </message>
    <message>
      <source>{name}, {change}: saves {amount} million a year</source>
      <translation>{name}，{change}：每年节省 {amount} 百万</translation>
    </message>
    <message>
      <source>{name}, {change}: {saving:,.0f} {currency} a year saved.</source>
      <translation>{name}，{change}：每年节省 {saving:,.0f} {currency}。</translation>
    </message>
    <message>
      <source>{name}: a break in the chainage skips or repeats {station}. Choose a place beside it.</source>
      <translation>{name}：断链使 {station} 不存在或重复出现。请选择其旁边的位置。</translation>
    </message>
    <message>
      <source>{name}: chainage {start:,.3f} to {end:,.3f} m. Elements: {elements}. VPIs: {vpis}.</source>
      <translation>{name}：里程 {start:,.3f} 至 {end:,.3f} m，{elements} 个线元，{vpis} 个变坡点。</translation>
    </message>
    <message>
      <source>{name}: longitudinal section</source>
      <translation>{name} 线路纵断面图</translation>
    </message>
    <message>
      <source>{name}: the file {path} does not exist.</source>
      <translation>{name}：文件 {path} 不存在。</translation>
    </message>
    <message>
      <source>{name}: the file {path} is neither there nor at its old place beside the study. Put it back, or give the inputs anew.</source>
      <translation>{name}：文件 {path} 不存在，也不在相对于方案档案的原位置。请将其放回，或重新提供输入。</translation>
    </message>
    <message>
      <source>{name}: the file {path} must end in one of: {endings}.</source>
      <translation>{name}：文件 {path} 的扩展名必须是以下之一：{endings}。</translation>
    </message>
    <message>
      <source>{name}: the layer {source} cannot be opened.</source>
      <translation>{name}：无法打开图层 {source}。</translation>
    </message>
    <message>
      <source>{name}: the layer {source} cannot be opened. Check the file and its filter.</source>
      <translation>{name}：无法打开图层 {source}。请检查文件及其筛选条件。</translation>
    </message>
    <message>
      <source>{name}: the study used only some features of {layer}, and a selection cannot be repeated. Filter the layer instead, and run optimize once more.</source>
      <translation>{name}：该方案档案只用了 {layer} 的部分要素，而选择集无法重现。请改用图层过滤，再运行一次 optimize。</translation>
    </message>
    <message>
      <source>{name}: the temporary layer {layer} is gone. Give the inputs anew.</source>
      <translation>{name}：临时图层 {layer} 已不存在。请重新提供输入。</translation>
    </message>
    <message>
      <source>{name}: {layer} was not read from a file, so it cannot be read again here.</source>
      <translation>{name}：{layer} 不是从文件读取的，因此无法在此重新读取。</translation>
    </message>
    <message>
      <source>{name}: {spare} m to spare</source>
      <translation>{name}：余量 {spare} m</translation>
    </message>
    <message>
      <source>{new} instead of {old} from {start} to {end}</source>
      <translation>{start} 至 {end} 由{old}改为{new}</translation>
    </message>
    <message>
      <source>{offset:.0f} m left</source>
      <translation>左 {offset:.0f} m</translation>
    </message>
    <message>
      <source>{offset:.0f} m right</source>
      <translation>右 {offset:.0f} m</translation>
    </message>
    <message>
      <source>{parameter} says so.</source>
      <translation>由 {parameter} 指定。</translation>
    </message>
    <message>
      <source>{path} has layers that this command did not write, and would replace: {names}. Choose another file, or rename them.</source>
      <translation>{path} 中以下图层并非由本命令写入，却会被替换：{names}。请另选文件，或将这些图层重命名。</translation>
    </message>
    <message>
      <source>{path} has no layer {name}. Its layers are: {names}.</source>
      <translation>{path} 中没有图层 {name}。现有图层：{names}。</translation>
    </message>
    <message>
      <source>{path} holds no study. Save the Study output of a run, and open that.</source>
      <translation>{path} 中没有方案档案。请保存某次运行输出的“方案档案”，再打开该文件。</translation>
    </message>
    <message>
      <source>{path} holds no vector layer.</source>
      <translation>{path} 中没有矢量图层。</translation>
    </message>
    <message>
      <source>{path} holds only the layer {name}. A .gpkg file would hold them all.</source>
      <translation>{path} 只含图层 {name}。改用 .gpkg 文件可保存全部图层。</translation>
    </message>
    <message>
      <source>{path} holds several layers. Name one as FILE:LAYER: {names}.</source>
      <translation>{path} 含有多个图层。请以“文件:图层名”的形式指定其一：{names}。</translation>
    </message>
    <message>
      <source>{path} holds several layers. Name one as FILE|layername=LAYER: {names}.</source>
      <translation>{path} 含有多个图层。请以“文件|layername=图层名”的形式指定其一：{names}。</translation>
    </message>
    <message>
      <source>{path} is JSON, but not a summary with a design in it.</source>
      <translation>{path} 是 JSON 文件，但不是含有设计参数的结果摘要。</translation>
    </message>
    <message>
      <source>{path} is from this run, and its earlier content is in {copy}.</source>
      <translation>{path} 已是本次运行的结果，其原有内容保存在 {copy} 中。</translation>
    </message>
    <message>
      <source>{path} is from this run.</source>
      <translation>{path} 已是本次运行的结果。</translation>
    </message>
    <message>
      <source>{reason} The line is written in {title} ({crs}). Set CRS to choose another.</source>
      <translation>{reason}线路改用 {title}（{crs}）写出。如需其他坐标系，请设置 CRS。</translation>
    </message>
    <message>
      <source>{service}, {direction}</source>
      <translation>{service}（{direction}）</translation>
    </message>
    <message>
      <source>{share:g}% longer</source>
      <translation>延长 {share:g}%</translation>
    </message>
    <message>
      <source>{size:g} m wide</source>
      <translation>宽 {size:g} m</translation>
    </message>
    <message>
      <source>{stratum} from {first} to {second}</source>
      <translation>{stratum}（{first}～{second}）</translation>
    </message>
    <message>
      <source>{stratum} in {hole}</source>
      <translation>{stratum}（{hole}）</translation>
    </message>
    <message>
      <source>{stretch}, between stations {first} and {second}</source>
      <translation>{stretch}，车站 {first} 与 {second} 之间</translation>
    </message>
    <message>
      <source>{stretch}, near station {name}</source>
      <translation>{stretch}，车站 {name} 附近</translation>
    </message>
    <message>
      <source>{text} is not a gradient in ‰.</source>
      <translation>{text} 不是以 ‰ 计的坡度。</translation>
    </message>
    <message>
      <source>{text} is not a number of metres.</source>
      <translation>{text} 不是以米计的数值。</translation>
    </message>
    <message>
      <source>{text} is not a price. Type digits alone.</source>
      <translation>{text} 不是价格。请只输入数字。</translation>
    </message>
    <message>
      <source>{text} may be read in two ways. Type it without the comma.</source>
      <translation>{text} 有两种读法。请去掉逗号后输入。</translation>
    </message>
    <message>
      <source>{title}, edited</source>
      <translation>{title}（已编辑）</translation>
    </message>
    <message>
      <source>{top:g} to {bottom:g} m deep</source>
      <translation>埋深 {top:g} 至 {bottom:g} m</translation>
    </message>
    <message>
      <source>“{term}” is both to be avoided and priced. Choose one.</source>
      <translation>“{term}”同时被指定为避让和计价。请二选一。</translation>
    </message>
  </context>
</TS>
